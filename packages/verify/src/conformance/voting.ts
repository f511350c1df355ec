// Voting between many-to-many matchings, after Brandl and Kavitha, "Two Problems in Max-Size Popular Matchings".
import { type Link, type Oracle, partners, prefers, type Vertex } from "./oracle.js";

/** Whether no critical matching wins a vote against this one. */
export function isPopular(oracle: Oracle, matching: readonly Link[]): boolean {
  return oracle
    .criticalMatchings()
    .every((rival) => oracle.vertices.reduce((lead, u) => lead + vote(u, matching, rival), 0) >= 0);
}

/** An agent has a vote for each partner that differs, and pairs them off in the way that is worst for `matching`. */
function vote(u: Vertex, matching: readonly Link[], rival: readonly Link[]): number {
  const [now, then] = [partners(matching, u), partners(rival, u)];
  const lost: (Vertex | undefined)[] = now.filter((v) => !then.includes(v));
  const gained: (Vertex | undefined)[] = then.filter((v) => !now.includes(v));
  while (lost.length < gained.length) lost.push(undefined);
  while (gained.length < lost.length) gained.push(undefined);
  return worstPairing(u, lost, gained);
}

function worstPairing(u: Vertex, lost: (Vertex | undefined)[], gained: (Vertex | undefined)[]): number {
  if (lost.length === 0) return 0;
  const [first, ...rest] = lost;
  const outcomes = gained.map((other, i) => {
    const lead = Number(prefers(u, first, other)) - Number(prefers(u, other, first));
    return lead + worstPairing(u, rest, gained.toSpliced(i, 1));
  });
  return Math.min(...outcomes);
}
