import { type Agent, type Edge, type Instance, NONE, type StepContext } from "@crsm/core";
import { Marks } from "./marks.js";

/**
 * Finds each proposer's favourite neighbour. A receiver that is full stays full, so two cursors that only move forward
 * cover a tie, however long it is.
 */
export class Favourites {
  readonly marks: Marks;
  private readonly instance: Instance;
  private readonly receiverLoad: ArrayLike<number>;
  /** The tie that each agent is working through. */
  private readonly tieStart: Int32Array;
  private readonly tieEnd: Int32Array;
  /** Before this edge, the tie has no neighbour that is both unproposed and under-subscribed. */
  private readonly openCursor: Int32Array;
  /** Before this edge, the tie has no unproposed neighbour at all. */
  private readonly fullCursor: Int32Array;
  private readonly proposed: Uint8Array;

  constructor({ instance, load }: StepContext) {
    this.instance = instance;
    this.receiverLoad = load.b;
    this.marks = new Marks(instance);
    this.tieStart = instance.a.start.slice();
    this.tieEnd = instance.a.start.slice();
    this.openCursor = instance.a.start.slice();
    this.fullCursor = instance.a.start.slice();
    this.proposed = new Uint8Array(instance.edgeCount);
  }

  /** Within the best tie left: an under-subscribed neighbour, else a full one, else a marked one. NONE at the end. */
  take(a: Agent): Edge {
    do {
      let edge = this.firstOpen(a);
      if (edge === NONE) edge = this.firstUnproposed(a);
      if (edge === NONE) edge = this.marks.take(a);
      if (edge !== NONE) {
        this.proposed[edge] = 1;
        return edge;
      }
    } while (this.enterNextTie(a));
    return NONE;
  }

  /** Whether the current tie still has an unproposed, under-subscribed neighbour. */
  hasOpen(a: Agent): boolean {
    return this.firstOpen(a) !== NONE;
  }

  isInCurrentTie(a: Agent, edge: Edge): boolean {
    return edge >= this.tieStart[a];
  }

  /** Makes every neighbour of `a` unproposed again. */
  restart(a: Agent): void {
    const { start } = this.instance.a;
    this.proposed.fill(0, start[a], start[a + 1]);
    this.tieStart[a] = this.tieEnd[a] = this.openCursor[a] = this.fullCursor[a] = start[a];
  }

  private firstOpen(a: Agent): Edge {
    const { agent, max } = this.instance.b;
    const end = this.tieEnd[a];
    let edge = this.openCursor[a];
    while (edge < end && (this.proposed[edge] === 1 || this.receiverLoad[agent[edge]] >= max[agent[edge]])) edge++;
    this.openCursor[a] = edge;
    return edge < end ? edge : NONE;
  }

  private firstUnproposed(a: Agent): Edge {
    const end = this.tieEnd[a];
    let edge = this.fullCursor[a];
    while (edge < end && this.proposed[edge] === 1) edge++;
    this.fullCursor[a] = edge;
    return edge < end ? edge : NONE;
  }

  private enterNextTie(a: Agent): boolean {
    const { start, rank } = this.instance.a;
    const first = this.tieEnd[a];
    let end = first;
    while (end < start[a + 1] && rank[end] === rank[first]) end++;
    this.tieStart[a] = this.openCursor[a] = this.fullCursor[a] = first;
    this.tieEnd[a] = end;
    return end > first;
  }
}
