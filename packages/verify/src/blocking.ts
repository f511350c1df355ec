import type { Edge, Instance, SideName } from "@crsm/core";
import type { BlockingPair } from "./verdict.js";

/** What one side makes of an unmatched edge. */
export interface End {
  /** Whether it has room, or likes some rival less. */
  wants(edge: Edge): boolean;
  /** Whether it has no room, and every rival that it likes less is needed for a min. */
  justifies(edge: Edge): boolean;
}

export interface Ends extends Readonly<Record<SideName, End>> {
  readonly instance: Instance;
  /** 1 for each matched edge. */
  readonly matched: Uint8Array;
  /** Whether an edge blocks only as a part of another: a team blocks as one, under its first member's name. */
  readonly isFollower?: (edge: Edge) => boolean;
}

/** Whether some blocking pair passes a test. It visits them in order, as far as the first that does. */
export function someBlocking({ instance, a, b, matched, isFollower }: Ends, test: (edge: Edge) => unknown): boolean {
  const { start, agent } = instance.a;
  // Slots and teams aside, an A-agent that turns an edge down turns down the rest of its list too.
  const isByList = !isFollower && !instance.rules?.slots.length;
  for (let edge = 0; edge < matched.length; edge++) {
    if (matched[edge] === 1 || isFollower?.(edge)) continue;
    if (!a.wants(edge)) edge = isByList ? start[agent[edge] + 1] - 1 : edge;
    else if (b.wants(edge) && test(edge) === true) return true;
  }
  return false;
}

export function countBlocking(ends: Ends): { all: number; unjustified: number } {
  const counts = { all: 0, unjustified: 0 };
  someBlocking(ends, (edge) => {
    counts.all++;
    if (!ends.a.justifies(edge) && !ends.b.justifies(edge)) counts.unjustified++;
  });
  return counts;
}

export function listBlocking(ends: Ends): BlockingPair[] {
  const { a, b } = ends.instance;
  const pairs: BlockingPair[] = [];
  someBlocking(ends, (edge) => {
    const justifiedFrom = (["a", "b"] as const).filter((side) => ends[side].justifies(edge));
    pairs.push({ a: a.ids[a.agent[edge]], b: b.ids[b.agent[edge]], justifiedFrom });
  });
  return pairs;
}
