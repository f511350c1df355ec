// Where side B accepts all who list it, no entry needs to be paired with another, and forbidding one moves few.
import { accumulate, indices, sortTies } from "../arrays.js";
import { findEdge } from "../matching.js";
import { type Agent, type Instance, NONE, type OneWayEntries } from "./instance.js";
import { countKeys, type Lists, sideOf } from "./layout.js";

/**
 * The market of `outline`, in which side A has `lists` and each B-agent ranks its applicants equally. It is what the
 * builder would give, in far less time and memory. The lists' arrays become the instance's.
 *
 * Nothing is checked. No list may name an agent twice or lack a pinned pair, and `outline` may have no group with a
 * ranking, no team and no non-responder.
 *
 * @example
 * ```js
 * import { createInstance, withOneSidedLists } from "@crsm/core";
 *
 * const outline = createInstance({ a: [{ id: "P1" }], b: [{ id: "Ida" }, { id: "Teo" }] });
 * const lists = { start: Int32Array.of(0, 2), entries: Int32Array.of(1, 0), ranks: Int32Array.of(1, 2) };
 * console.log(withOneSidedLists(outline, lists).edgeCount); // => 2
 * ```
 */
export function withOneSidedLists(outline: Instance, lists: Lists): Instance {
  const { start } = lists;
  let hasTie = false;
  for (let agent = 0; agent < outline.a.count; agent++)
    hasTie = sortTies(lists.entries, lists.ranks, start[agent], start[agent + 1]) || hasTie;
  const oneWayA = dropForbidden(outline, lists);
  const edgeCount = start[outline.a.count];
  const [agentA, agentB] = [new Int32Array(edgeCount), lists.entries.subarray(0, edgeCount)];
  for (let agent = 0; agent < outline.a.count; agent++) agentA.fill(agent, start[agent], start[agent + 1]);

  const [listsB, struck] = [groupBy(agentB, outline.b.count), groupBy(oneWayA.other, outline.b.count)];
  const listers = new Int32Array(oneWayA.other.length);
  for (let agent = 0; agent < outline.a.count; agent++)
    listers.fill(agent, oneWayA.start[agent], oneWayA.start[agent + 1]);
  const oneWayB = { start: struck.start, other: struck.places.map((i) => listers[i]), rank: listers.map(() => 1) };
  const lengthOf = (b: Agent): number => listsB.start[b + 1] - listsB.start[b] + struck.start[b + 1] - struck.start[b];
  const sideA = { ...outline.a, isStrict: !hasTie };
  const sideB = { ...outline.b, isStrict: outline.b.ids.every((_, b) => lengthOf(b) < 2) };
  const plain = {
    a: sideOf(sideA, start, indices(edgeCount), agentA, lists.ranks.subarray(0, edgeCount), oneWayA),
    b: sideOf(sideB, listsB.start, listsB.places, agentB, new Int32Array(edgeCount).fill(1), oneWayB),
    edgeCount,
    warnings: [],
  };
  const { rules, a, b } = outline;
  if (!rules) return plain;
  const pinned = rules.pinned.map((edge) => findEdge(plain, a.agent[edge], b.agent[edge])).sort();
  return { ...plain, rules: { ...rules, pinned } };
}

/** Takes the forbidden entries out of the lists, which close up in place. */
function dropForbidden({ a, b, rules }: Instance, { start, entries, ranks }: Lists): OneWayEntries {
  const pairs = rules?.forbidden ?? [];
  const byLister = groupBy(
    Int32Array.from(pairs, (pair) => pair.a),
    a.count,
  );
  const [oneWayStart, other, rank] = [a.count + 1, pairs.length, pairs.length].map((size) => new Int32Array(size));
  const forbiddenTo = new Int32Array(b.count).fill(NONE);
  const closeUp = (agent: Agent, from: number, dropped: number): number => {
    for (let i = from, to = start[agent + 1]; i < to; i++) {
      if (forbiddenTo[entries[i]] === agent) {
        other[dropped] = entries[i];
        rank[dropped++] = ranks[i];
      } else {
        entries[i - dropped] = entries[i];
        ranks[i - dropped] = ranks[i];
      }
    }
    return dropped;
  };
  for (let agent = 0; agent < a.count && pairs.length > 0; agent++) {
    for (let i = byLister.start[agent]; i < byLister.start[agent + 1]; i++)
      forbiddenTo[pairs[byLister.places[i]].b] = agent;
    oneWayStart[agent + 1] = closeUp(agent, start[agent] + oneWayStart[agent], oneWayStart[agent]);
    start[agent + 1] -= oneWayStart[agent + 1];
  }
  const count = oneWayStart[a.count];
  return { start: oneWayStart, other: other.subarray(0, count), rank: rank.subarray(0, count) };
}

/** For each of `count` agents, the places at which `agents` has it, in rising order. */
function groupBy(agents: Int32Array, count: number): { start: Int32Array; places: Int32Array } {
  const start = accumulate(countKeys(agents, new Int32Array(count + 1)));
  return { start, places: file(agents, start.slice()) };
}

function file(agents: Int32Array, next: Int32Array): Int32Array {
  const places = new Int32Array(agents.length);
  for (let i = 0; i < agents.length; i++) places[next[agents[i]]++] = i;
  return places;
}
