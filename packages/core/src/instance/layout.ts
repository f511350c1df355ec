import { accumulate } from "../arrays.js";
import type { Warning } from "../errors.js";
import { quote } from "../text.js";
import { type Agent, type Instance, NONE, type OneWayEntries, type Side } from "./instance.js";

/** Lists as written. That of agent `v` lies from `start[v]` up to `start[v + 1]`, and names agents of the other side. */
export interface Lists {
  readonly start: Int32Array;
  readonly entries: Int32Array;
  readonly ranks: Int32Array;
}

type Agents = Pick<Side, "count" | "ids" | "min" | "max" | "isStrict">;

export interface WrittenSide extends Agents {
  readonly lists: Lists;
  /** 1 for each agent that wrote no list, and so accepts all who list it. */
  readonly acceptsAll: Uint8Array;
}

/**
 * Pairs each entry with the one that returns it, and numbers those pairs as edges. The lists' own arrays become the
 * instance's, since on a large market fresh memory costs more than the work.
 */
export function layOut(writtenA: WrittenSide, writtenB: WrittenSide): Instance {
  const listsA = withApplicants(writtenA, writtenB.lists);
  const listsB = withApplicants(writtenB, writtenA.lists);
  const applicants = applicantsIn(listsA, writtenB.count);
  const rankInB = new Int32Array(listsA.entries.length);
  const edgeCount = pairEntries(listsB, applicants, writtenA.count, rankInB);

  if (edgeCount < rankInB.length) renumberTwins(listsB.entries, rankInB);
  const oneWayA = dropOneWay(listsA, edgeCount, (i) => (rankInB[i] === 0 ? listsA.entries[i] : NONE), rankInB);
  const oneWayB = dropOneWay(listsB, edgeCount, (i) => (listsB.entries[i] < 0 ? ~listsB.entries[i] : NONE));

  const cut = (array: Int32Array, from = 0): Int32Array => array.subarray(from, from + edgeCount);
  const [edges, agent] = [cut(applicants.pairs), cut(applicants.pairs, edgeCount)];
  numberEdges(listsA.start, edges, agent);
  const a = sideOf(writtenA, listsA.start, edges, agent, cut(listsA.ranks), oneWayA);
  const b = sideOf(writtenB, listsB.start, cut(listsB.entries), cut(listsA.entries), cut(rankInB), oneWayB);
  return { a, b, edgeCount, warnings: [...warnOfOneWay(a, b), ...warnOfNoLists(writtenA, writtenB)] };
}

/** Every side is made here, so that all have one shape, and code that was compiled for one serves the next. */
export function sideOf(
  { count, ids, min, max, isStrict }: Agents,
  start: Int32Array,
  edges: Int32Array,
  agent: Int32Array,
  rank: Int32Array,
  oneWay: OneWayEntries,
): Side {
  return { count, ids, min, max, isStrict, start, edges, agent, rank, oneWay };
}

/** For each agent, who lists it: pairs of (lister, entry), side by side to share a cache line. */
interface Applicants {
  readonly start: Int32Array;
  readonly pairs: Int32Array;
}

function applicantsIn(lists: Lists, listedCount: number): Applicants {
  const { entries } = lists;
  const start = accumulate(countKeys(entries, new Int32Array(listedCount + 1)));
  const next = start.slice();
  const pairs = new Int32Array(2 * entries.length);
  const file = (lister: number): void => {
    for (let i = lists.start[lister]; i < lists.start[lister + 1]; i++) {
      const slot = 2 * next[entries[i]]++;
      pairs[slot] = lister;
      pairs[slot + 1] = i;
    }
  };
  for (let lister = 0; lister + 1 < lists.start.length; lister++) file(lister);
  return { start, pairs };
}

/** Counts each key one place to its right, as `accumulate` needs it. */
export function countKeys(keys: Int32Array, counts: Int32Array): Int32Array {
  for (let i = 0; i < keys.length; i++) counts[keys[i] + 1]++;
  return counts;
}

/** Writes out the list of each agent that has none: all who list it, tied. */
function withApplicants({ count, lists, acceptsAll }: WrittenSide, otherLists: Lists): Lists {
  if (!acceptsAll.includes(1)) return lists;
  const start = countKeys(otherLists.entries, new Int32Array(count + 1));
  for (let agent = 0; agent < count; agent++)
    if (acceptsAll[agent] === 0) start[agent + 1] = lists.start[agent + 1] - lists.start[agent];
  const entries = new Int32Array(accumulate(start)[count]);
  const ranks = new Int32Array(entries.length).fill(1);
  for (let agent = 0; agent < count; agent++) {
    for (let i = lists.start[agent], slot = start[agent]; i < lists.start[agent + 1]; i++, slot++) {
      entries[slot] = lists.entries[i];
      ranks[slot] = lists.ranks[i];
    }
  }
  const next = start.slice();
  const file = (lister: Agent): void => {
    for (let i = otherLists.start[lister]; i < otherLists.start[lister + 1]; i++) {
      const listed = otherLists.entries[i];
      if (acceptsAll[listed] === 1) entries[next[listed]++] = lister;
    }
  };
  for (let lister = 0; lister + 1 < otherLists.start.length; lister++) file(lister);
  return { start, entries, ranks };
}

/**
 * Overwrites each B-entry with the place of its twin in A's lists, or with its own complement if it has none, and gives
 * each twin its `rankInB`. Returns how many twins there are.
 */
function pairEntries(b: Lists, applicants: Applicants, countA: number, rankInB: Int32Array): number {
  const placeOf = new Int32Array(countA).fill(NONE);
  let edgeCount = 0;
  for (let agent = 0; agent + 1 < b.start.length; agent++) {
    notePlaces(applicants, agent, placeOf);
    edgeCount += pairList(b, agent, applicants, placeOf, rankInB);
  }
  return edgeCount;
}

function notePlaces({ start, pairs }: Applicants, agent: Agent, placeOf: Int32Array): void {
  for (let place = start[agent], end = start[agent + 1]; place < end; place++) placeOf[pairs[2 * place]] = place;
}

/** `placeOf` has each A-agent's last place among the applicants, so one before those of `agent` is of no account. */
function pairList(b: Lists, agent: Agent, applicants: Applicants, placeOf: Int32Array, rankInB: Int32Array): number {
  const { start, entries, ranks } = b;
  const { pairs } = applicants;
  const first = applicants.start[agent];
  let paired = 0;
  for (let i = start[agent], end = start[agent + 1]; i < end; i++) {
    const place = placeOf[entries[i]];
    entries[i] = place < first ? ~entries[i] : pairs[2 * place + 1];
    if (place < first) continue;
    rankInB[entries[i]] = ranks[i];
    paired++;
  }
  return paired;
}

/** Points each twin at the place that it will have once A's one-way entries are gone. */
function renumberTwins(twins: Int32Array, rankInB: Int32Array): void {
  const edgeOf = new Int32Array(rankInB.length);
  for (let i = 0, edge = 0; i < rankInB.length; i++) if (rankInB[i] !== 0) edgeOf[i] = edge++;
  for (let i = 0; i < twins.length; i++) if (twins[i] >= 0) twins[i] = edgeOf[twins[i]];
}

/** Takes out each entry for which `unreturned` names an agent, and closes up the lists and `alongside` in place. */
function dropOneWay(
  lists: Lists,
  edgeCount: number,
  unreturned: (entry: number) => Agent,
  alongside?: Int32Array,
): OneWayEntries {
  const { start, entries, ranks } = lists;
  const [other, rank] = [0, 1].map(() => new Int32Array(entries.length - edgeCount));
  const oneWay = { start: new Int32Array(start.length), other, rank };
  for (let agent = 1, i = 0, dropped = 0; agent < start.length && other.length > 0; agent++) {
    for (; i < start[agent]; i++) {
      const listed = unreturned(i);
      if (listed !== NONE) {
        other[dropped] = listed;
        rank[dropped++] = ranks[i];
        continue;
      }
      entries[i - dropped] = entries[i];
      ranks[i - dropped] = ranks[i];
      if (alongside) alongside[i - dropped] = alongside[i];
    }
    start[agent] -= dropped;
    oneWay.start[agent] = dropped;
  }
  return oneWay;
}

function numberEdges(start: Int32Array, edges: Int32Array, agentOf: Int32Array): void {
  for (let edge = 0, agent = 0; edge < edges.length; edge++) {
    while (edge === start[agent + 1]) agent++;
    edges[edge] = edge;
    agentOf[edge] = agent;
  }
}

/** An agent without a list accepts all who list it, so two of them make no pair. */
function* warnOfNoLists(a: WrittenSide, b: WrittenSide): Generator<Warning> {
  if (a.count === 0 || b.count === 0 || a.lists.entries.length + b.lists.entries.length > 0) return;
  const message = "nobody has a list, so no pair is acceptable";
  yield { code: "no-lists", count: 1, message };
}

function* warnOfOneWay(a: Side, b: Side): Generator<Warning> {
  const count = a.oneWay.other.length + b.oneWay.other.length;
  if (count === 0) return;
  const [side, other] = a.oneWay.other.length > 0 ? [a, b] : [b, a];
  const lister = side.ids[side.oneWay.start.findIndex((start) => start > 0) - 1];
  yield oneWayWarning(count, lister, other.ids[side.oneWay.other[0]]);
}

export function oneWayWarning(count: number, listerId: string, listedId: string): Warning {
  const [lister, listed] = [quote(listerId), quote(listedId)];
  const dropped = count === 1 ? "1 one-way entry dropped:" : `${count} one-way entries dropped, for example:`;
  const message = `${dropped} ${lister} lists ${listed}, but ${listed} does not list ${lister}`;
  return { code: "one-way-entry", count, message };
}
