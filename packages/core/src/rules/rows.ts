import { IntList } from "../arrays.js";
import type { Agent } from "../instance/instance.js";

/** Every pair that either side lists, one to a row. */
export class Rows {
  readonly agent = { a: new IntList(), b: new IntList() };
  readonly rank = { a: new IntList(), b: new IntList() };
  readonly isEdge = new IntList();

  add(a: Agent, b: Agent, rankA: number, rankB: number, isEdge: boolean): void {
    this.agent.a.push(a);
    this.agent.b.push(b);
    this.rank.a.push(rankA);
    this.rank.b.push(rankB);
    this.isEdge.push(Number(isEdge));
  }
}
