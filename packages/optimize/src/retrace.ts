import { type Agent, type Edge, NONE, type Random } from "@crsm/core";
import type { End } from "./end.js";
import type { Trial } from "./trial.js";

/** How many passes in a row may undo nothing. Each splits the difference into other paths. */
const PATIENCE = 8;
const LONGEST_PATH = 200;

/** Takes back the changes that a search made on its way and did not need, so that nobody is moved for no gain. */
export class Retracer {
  constructor(
    private readonly trial: Trial,
    /** 1 for each edge of the matching that the search began with. */
    private readonly home: Uint8Array,
    private readonly random: Random,
  ) {}

  retrace(): void {
    const { allocation } = this.trial;
    const isAway = (edge: Edge): boolean => allocation.matched[edge] !== this.home[edge];
    let away = allocation.a.edges.filter((edge) => this.home[edge] === 1 && isAway(edge));
    for (let idle = 0; idle < PATIENCE && away.length > 0; idle++) {
      for (const edge of away) {
        if (!allocation.hasWorkLeft()) return;
        if (isAway(edge) && this.tryToRestore(edge)) idle = 0;
      }
      away = away.filter(isAway);
    }
  }

  /** Brings back an edge, and sends home whoever it displaces at either end, and whoever they displace in turn. */
  private tryToRestore(edge: Edge): boolean {
    const { trial } = this;
    const { a, b } = trial.allocation;
    const pending = [edge];
    for (const entering of pending) {
      if (trial.length > 2 * LONGEST_PATH) return trial.undo();
      if (trial.allocation.matched[entering] === 1) continue;
      for (const [end, other] of [
        [a, b],
        [b, a],
      ]) {
        if (!end.isFull(end.agent[entering])) continue;
        const leaving = this.pickAway(end, end.agent[entering], 1);
        trial.flip(leaving);
        const next = this.pickAway(other, other.agent[leaving], 0);
        if (next !== NONE) pending.push(next);
      }
      trial.flip(entering);
    }
    return trial.conclude();
  }

  /** A random edge of `v` that is `matched` now and was not at home, or the other way round; or NONE. */
  private pickAway(end: End, v: Agent, matched: 0 | 1): Edge {
    const { allocation } = this.trial;
    const list = matched === 1 ? end.partners : end.edges;
    const first = matched === 1 ? end.firstPartner[v] : end.start[v];
    const count = matched === 1 ? end.load[v] : end.start[v + 1] - first;
    let [picked, seen] = [NONE, 0];
    for (let i = first; i < first + count; i++) {
      const edge = list[i];
      if (allocation.matched[edge] !== matched || this.home[edge] === matched) continue;
      if (this.random.below(++seen) === 0) picked = edge;
    }
    allocation.work += 20 + count;
    return picked;
  }
}
