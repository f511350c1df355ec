import { accumulate, identity, IntList } from "../arrays.js";
import { quote, type Warning } from "../errors.js";
import { type Instance, NONE, type OneWayEntries, type Side } from "./instance.js";

/** Lists as written. That of agent `v` lies from `start[v]` up to `start[v + 1]`, and names agents of the other side. */
export interface Lists {
  readonly start: Int32Array;
  readonly entries: Int32Array;
  readonly ranks: Int32Array;
}

export interface WrittenSide extends Pick<Side, "count" | "ids" | "min" | "max"> {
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
  const { twinInA, rankInB, edgeCount } = pairEntries(listsA, listsB);

  if (edgeCount < rankInB.length) renumber(twinInA, rankInB);
  const oneWayA = dropOneWay(listsA, rankInB, 0, edgeCount);
  const oneWayB = dropOneWay(listsB, twinInA, NONE, edgeCount);

  const side = (
    { count, ids, min, max }: WrittenSide,
    { start }: Lists,
    edges: Int32Array,
    agent: Int32Array,
    rank: Int32Array,
    oneWay: OneWayEntries,
  ): Side => {
    [edges, agent, rank] = [edges, agent, rank].map((array) => array.subarray(0, edgeCount));
    return { count, ids, min, max, start, edges, agent, rank, oneWay };
  };
  const a = side(writtenA, listsA, identity(edgeCount), owners(listsA.start), listsA.ranks, oneWayA);
  const b = side(writtenB, listsB, twinInA, listsA.entries, rankInB, oneWayB);
  return { a, b, edgeCount, warnings: [...warnOfOneWay(a, b)] };
}

/** For each agent of the other side, who lists it: pairs of (lister, entry), side by side to share a cache line. */
function applicantsIn(lists: Lists, listedCount: number): { start: Int32Array; pairs: Int32Array } {
  const { entries } = lists;
  const start = new Int32Array(listedCount + 1);
  for (let i = 0; i < entries.length; i++) start[entries[i] + 1]++;
  const next = accumulate(start).slice();
  const pairs = new Int32Array(2 * entries.length);
  for (let i = 0, lister = 0; i < entries.length; i++) {
    while (i === lists.start[lister + 1]) lister++;
    const slot = 2 * next[entries[i]]++;
    pairs[slot] = lister;
    pairs[slot + 1] = i;
  }
  return { start, pairs };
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

/** Gives each B-entry its twin in A's lists (or NONE), and each A-entry its twin's rank (or 0). */
function pairEntries(a: Lists, b: Lists): { twinInA: Int32Array; rankInB: Int32Array; edgeCount: number } {
  const { start, pairs } = applicantsIn(a, b.start.length - 1);
  const twinInA = new Int32Array(b.entries.length);
  const rankInB = new Int32Array(a.entries.length);
  const entryOf = new Int32Array(a.start.length).fill(NONE);

  const pairList = (agent: number): number => {
    let paired = 0;
    for (let i = start[agent]; i < start[agent + 1]; i++) entryOf[pairs[2 * i]] = pairs[2 * i + 1];
    for (let i = b.start[agent]; i < b.start[agent + 1]; i++) {
      const twin = (twinInA[i] = entryOf[b.entries[i]]);
      if (twin === NONE) continue;
      rankInB[twin] = b.ranks[i];
      paired++;
    }
    for (let i = start[agent]; i < start[agent + 1]; i++) entryOf[pairs[2 * i]] = NONE;
    return paired;
  };
  let edgeCount = 0;
  for (let agent = 0; agent + 1 < b.start.length; agent++) edgeCount += pairList(agent);
  return { twinInA, rankInB, edgeCount };
}

/** Points each twin at the place that its entry will have once the one-way entries are gone. */
function renumber(twinInA: Int32Array, rankInB: Int32Array): void {
  const edgeOf = new Int32Array(rankInB.length);
  for (let i = 0, edge = 0; i < rankInB.length; i++) if (rankInB[i] !== 0) edgeOf[i] = edge++;
  for (let i = 0; i < twinInA.length; i++) if (twinInA[i] !== NONE) twinInA[i] = edgeOf[twinInA[i]];
}

/** Takes out the entries whose `twins` value is `missing`, and closes up the lists and `twins` in place. */
function dropOneWay(
  { start, entries, ranks }: Lists,
  twins: Int32Array,
  missing: number,
  edgeCount: number,
): OneWayEntries {
  const [other, rank] = [0, 1].map(() => new Int32Array(entries.length - edgeCount));
  const oneWay = { start: new Int32Array(start.length), other, rank };
  for (let agent = 1, i = 0, dropped = 0; agent < start.length && other.length > 0; agent++) {
    for (; i < start[agent]; i++) {
      if (twins[i] === missing) {
        other[dropped] = entries[i];
        rank[dropped++] = ranks[i];
      } else {
        entries[i - dropped] = entries[i];
        ranks[i - dropped] = ranks[i];
        twins[i - dropped] = twins[i];
      }
    }
    start[agent] -= dropped;
    oneWay.start[agent] = dropped;
  }
  return oneWay;
}

function owners(start: Int32Array): Int32Array {
  const owner = new Int32Array(start[start.length - 1]);
  for (let i = 0, agent = 0; i < owner.length; i++) {
    while (i === start[agent + 1]) agent++;
    owner[i] = agent;
  }
  return owner;
}

function* warnOfOneWay(a: Side, b: Side): Generator<Warning> {
  const count = a.oneWay.other.length + b.oneWay.other.length;
  if (count === 0) return;
  const [side, other] = a.oneWay.other.length > 0 ? [a, b] : [b, a];
  const lister = quote(side.ids[side.oneWay.start.findIndex((start) => start > 0) - 1]);
  const listed = quote(other.ids[side.oneWay.other[0]]);
  const dropped = count === 1 ? "1 one-way entry dropped:" : `${count} one-way entries dropped, for example:`;
  const message = `${dropped} ${lister} lists ${listed}, but ${listed} does not list ${lister}`;
  yield { code: "one-way-entry", count, message };
}
