import type { Edge, Instance } from "@crsm/core";
import { WorkingSide } from "./working-side.js";

/** A matching that can be changed edge by edge, and that counts the work spent on it. */
export class WorkingMatching {
  readonly a: WorkingSide;
  readonly b: WorkingSide;
  readonly matched: Uint8Array;
  size = 0;
  /** Roughly, the array entries visited. Searches add their own. */
  work = 0;
  /** Searches stop here. */
  workLimit = Infinity;

  constructor(instance: Instance) {
    this.a = new WorkingSide(instance.a);
    this.b = new WorkingSide(instance.b);
    this.matched = new Uint8Array(instance.edgeCount);
  }

  hasWorkLeft(): boolean {
    return this.work < this.workLimit;
  }

  opposite(side: WorkingSide): WorkingSide {
    return side === this.a ? this.b : this.a;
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

  isBlocking(edge: Edge): boolean {
    return this.matched[edge] === 0 && this.a.wants(edge) && this.b.wants(edge);
  }
}
