import type { Edge, Instance } from "@crsm/core";
import { End } from "./end.js";

/** A matching that can be changed edge by edge, and that counts the work spent on it. */
export class Allocation {
  readonly a: End;
  readonly b: End;
  readonly matched: Uint8Array;
  size = 0;
  /** Roughly, the array entries visited. Searches add their own. */
  work = 0;
  /** Searches stop here. */
  workLimit = Infinity;

  constructor(instance: Instance) {
    this.a = new End(instance.a);
    this.b = new End(instance.b);
    this.matched = new Uint8Array(instance.edgeCount);
  }

  hasWorkLeft(): boolean {
    return this.work < this.workLimit;
  }

  opposite(end: End): End {
    return end === this.a ? this.b : this.a;
  }

  /** Removes a matched edge, or adds an unmatched one whose ends have room. */
  flip(edge: Edge): void {
    const { a, b } = this;
    this.work += 10 + ((a.load[a.agent[edge]] + b.load[b.agent[edge]]) >> 1);
    if ((this.matched[edge] ^= 1) === 1) {
      a.add(edge);
      b.add(edge);
      this.size++;
    } else {
      a.remove(edge);
      b.remove(edge);
      this.size--;
    }
  }

  hasRoomFor(edge: Edge): boolean {
    return !this.a.isFull(this.a.agent[edge]) && !this.b.isFull(this.b.agent[edge]);
  }

  isBlocking(edge: Edge): boolean {
    return this.matched[edge] === 0 && this.a.wants(edge) && this.b.wants(edge);
  }

  edges(): Int32Array {
    return this.a.edges.filter((edge) => this.matched[edge] === 1);
  }
}
