import type { Edge, SideName } from "@crsm/core";
import type { Positions } from "./position.js";
import type { BlockingPair } from "./verdict.js";

function forEachBlocking({ a, b, matched }: Positions, visit: (edge: Edge) => void): void {
  for (let edge = 0; edge < matched.length; edge++) {
    if (matched[edge] === 0 && a.wants(edge) && b.wants(edge)) visit(edge);
  }
}

export function justifyingSides(positions: Positions, edge: Edge): SideName[] {
  return (["a", "b"] as const).filter((side) => positions[side].justifies(edge));
}

/** `harmless` pairs are those that could be swapped in with no rise in deficiency. */
export function countBlocking(positions: Positions): { all: number; unjustified: number; harmless: number } {
  const { a, b } = positions;
  const counts = { all: 0, unjustified: 0, harmless: 0 };
  forEachBlocking(positions, (edge) => {
    counts.all++;
    if (!a.justifies(edge) && !b.justifies(edge)) counts.unjustified++;
    if (a.priceOfTaking(edge) + b.priceOfTaking(edge) <= 0) counts.harmless++;
  });
  return counts;
}

export function listBlocking(positions: Positions): BlockingPair[] {
  const [a, b] = [positions.a.side, positions.b.side];
  const pairs: BlockingPair[] = [];
  forEachBlocking(positions, (edge) => {
    pairs.push({ a: a.ids[a.agent[edge]], b: b.ids[b.agent[edge]], justifiedFrom: justifyingSides(positions, edge) });
  });
  return pairs;
}
