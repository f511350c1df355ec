import { type Agent, type Edge, NONE, type Random } from "@crsm/core";
import type { WorkingSide } from "./working-side.js";
import type { Trial } from "./trial.js";

/** How many passes in a row may undo nothing. Each splits the difference into other paths. */
const PATIENCE = 8;
const LONGEST_PATH = 200;

/** Takes back the changes that a search made on its way and did not need, so that nobody is moved for no gain. */
export class PathRelinking {
  constructor(
    private readonly trial: Trial,
    /** 1 for each edge of the matching that the search began with. */
    private readonly start: Uint8Array,
    private readonly random: Random,
  ) {}

  relink(): void {
    const { matching } = this.trial;
    const differs = (edge: Edge): boolean => matching.matched[edge] !== this.start[edge];
    let missing = matching.a.edges.filter((edge) => this.start[edge] === 1 && differs(edge));
    for (let idle = 0; idle < PATIENCE && missing.length > 0; idle++) {
      for (const edge of missing) {
        if (!matching.hasWorkLeft()) return;
        if (differs(edge) && this.tryToRestore(edge)) idle = 0;
      }
      missing = missing.filter(differs);
    }
  }

  /** Brings back an edge, and puts back whoever it displaces at either end, and whoever they displace in turn. */
  private tryToRestore(edge: Edge): boolean {
    const { trial } = this;
    const { a, b } = trial.matching;
    const pending = [edge];
    for (const entering of pending) {
      if (trial.length > 2 * LONGEST_PATH) return trial.undo();
      if (trial.matching.matched[entering] === 1) continue;
      for (const [side, other] of [
        [a, b],
        [b, a],
      ]) {
        if (!side.isFull(side.agent[entering])) continue;
        const leaving = this.pickDiffering(side, side.agent[entering], 1);
        trial.flip(leaving);
        const next = this.pickDiffering(other, other.agent[leaving], 0);
        if (next !== NONE) pending.push(next);
      }
      trial.flip(entering);
    }
    return trial.conclude();
  }

  /** A random edge of `v` that is `matched` now and was not at the start, or the other way round; or NONE. */
  private pickDiffering(side: WorkingSide, v: Agent, matched: 0 | 1): Edge {
    const { matching } = this.trial;
    const list = matched === 1 ? side.partners : side.edges;
    const first = matched === 1 ? side.firstPartner[v] : side.start[v];
    const count = matched === 1 ? side.load[v] : side.start[v + 1] - first;
    let [picked, seen] = [NONE, 0];
    for (let i = first; i < first + count; i++) {
      const edge = list[i];
      if (matching.matched[edge] !== matched || this.start[edge] === matched) continue;
      if (this.random.below(++seen) === 0) picked = edge;
    }
    matching.work += 20 + count;
    return picked;
  }
}
