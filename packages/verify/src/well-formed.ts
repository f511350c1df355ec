import { checkMatching, flaggedEdges, Matching, type StrayPair } from "@crsm/core";
import type { UnknownEdge } from "./verdict.js";

/**
 * The matching with its edges in rising order, each once. Whatever else `edges` held becomes a stray, as anyone may
 * call `new Matching` with any numbers.
 */
export function wellFormed(matching: Matching): Matching {
  checkMatching(matching);
  const { instance, edges } = matching;
  if (isRising(edges, instance.edgeCount)) return matching;
  const { a, b } = instance;
  const matched = new Uint8Array(instance.edgeCount);
  const strays: (StrayPair | UnknownEdge)[] = [...matching.strays];
  for (const edge of edges) {
    if (!Number.isInteger(edge) || edge < 0 || edge >= instance.edgeCount) {
      strays.push({ reason: "not-acceptable", a: "", b: "", edge });
    } else if (matched[edge] === 1) {
      strays.push({ reason: "repeated", a: a.ids[a.agent[edge]], b: b.ids[b.agent[edge]] });
    } else matched[edge] = 1;
  }
  return new Matching(instance, flaggedEdges(matched), strays);
}

function isRising(edges: Int32Array, edgeCount: number): boolean {
  if (!(edges instanceof Int32Array)) return false;
  let previous = -1;
  for (let i = 0; i < edges.length; previous = edges[i++]) if (edges[i] <= previous) return false;
  return previous < edgeCount;
}
