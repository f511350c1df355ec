import { accumulate } from "@crsm/core";

/** The arcs at each node lie in `arcs` from `start[node]` up to `start[node + 1]`, and lead to `far[arc]`. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly arcs: Int32Array;
  readonly far: Int32Array;
}

/** Sorts the arcs by their `near` ends. */
export function adjacency(nodes: number, near: Int32Array, far: Int32Array): Adjacency {
  const start = new Int32Array(nodes + 1);
  for (const node of near) start[node + 1]++;
  const [arcs, next] = [new Int32Array(near.length), accumulate(start).slice()];
  near.forEach((node, arc) => (arcs[next[node]++] = arc));
  return { start, arcs, far };
}
