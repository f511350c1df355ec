import { accumulate, IntList } from "../arrays.js";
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
  const a = { ...agentsOf(writtenA), start: listsA.start, edges, agent, rank: cut(listsA.ranks), oneWay: oneWayA };
  const b = {
    ...agentsOf(writtenB),
    start: listsB.start,
    edges: cut(listsB.entries),
    agent: cut(listsA.entries),
    rank: cut(rankInB),
    oneWay: oneWayB,
  };
  return { a, b, edgeCount, warnings: [...warnOfOneWay(a, b)] };
}

function agentsOf({ count, ids, min, max, isStrict }: Agents): Agents {
  return { count, ids, min, max, isStrict };
}

/** For each agent, who lists it: pairs of (lister, entry), side by side to share a cache line. */
interface Applicants {
  readonly start: Int32Array;
  readonly pairs: Int32Array;
}

function applicantsIn(lists: Lists, listedCount: number): Applicants {
  const { entries } = lists;
  const start = bucketStarts(entries, listedCount);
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

function bucketStarts(keys: Int32Array, count: number): Int32Array {
  const counts = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) counts[keys[i] + 1]++;
  return accumulate(counts);
}

/** Writes out the list of each agent that has none: all who list it, tied. */
function withApplicants({ count, lists, acceptsAll }: WrittenSide, otherLists: Lists): Lists {
  if (!acceptsAll.includes(1)) return lists;
  const applicants = applicantsIn(otherLists, count);
  const start = new Int32Array(count + 1);
  const [entries, ranks] = [0, 1].map(() => new IntList(lists.entries.length + otherLists.entries.length));
  for (let agent = 0; agent < count; agent++) {
    const isOwn = acceptsAll[agent] === 0;
    const source = isOwn ? lists.start : applicants.start;
    for (let i = source[agent]; i < source[agent + 1]; i++) {
      entries.push(isOwn ? lists.entries[i] : applicants.pairs[2 * i]);
      ranks.push(isOwn ? lists.ranks[i] : 1);
    }
    start[agent + 1] = entries.length;
  }
  return { start, entries: entries.view(), ranks: ranks.view() };
}

/**
 * Overwrites each B-entry with the place of its twin in A's lists, or with its own complement if it has none, and gives
 * each twin its `rankInB`. Returns how many twins there are.
 */
function pairEntries(b: Lists, { start, pairs }: Applicants, countA: number, rankInB: Int32Array): number {
  const { entries, ranks } = b;
  const entryOf = new Int32Array(countA).fill(NONE);
  const pairList = (agent: number): number => {
    let paired = 0;
    for (let i = start[agent]; i < start[agent + 1]; i++) entryOf[pairs[2 * i]] = pairs[2 * i + 1];
    for (let i = b.start[agent]; i < b.start[agent + 1]; i++) {
      const twin = entryOf[entries[i]];
      entries[i] = twin === NONE ? ~entries[i] : twin;
      if (twin === NONE) continue;
      rankInB[twin] = ranks[i];
      paired++;
    }
    for (let i = start[agent]; i < start[agent + 1]; i++) entryOf[pairs[2 * i]] = NONE;
    return paired;
  };
  let edgeCount = 0;
  for (let agent = 0; agent + 1 < b.start.length; agent++) edgeCount += pairList(agent);
  return edgeCount;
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
