import { accumulate, identity, IntList } from "../arrays.js";
import { quote, type Warning } from "../errors.js";
import { type Instance, NONE, type OneWayEntries, type Side } from "./instance.js";

/** A side with its lists as written. That of agent `v` lies from `from[v]` up to `to[v]`; both are NONE if it has none. */
export interface WrittenSide extends Pick<Side, "count" | "ids" | "min" | "max"> {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly entries: IntList;
  readonly ranks: IntList;
}

/** Pairs each entry with the one that returns it, and numbers those pairs as edges. */
export function layOut(writtenA: WrittenSide, writtenB: WrittenSide): Instance {
  acceptAllApplicants(writtenA, writtenB);
  acceptAllApplicants(writtenB, writtenA);
  const { twinInA, rankInB, edgeCount } = pairEntries(writtenA, writtenB);
  const a = emptySide(writtenA, identity(edgeCount));
  const b = emptySide(writtenB, new Int32Array(edgeCount));

  const edgeOfEntry = rankInB; // each rank is read just before its edge takes its place
  const oneWayA = numberEdges(writtenA, rankInB, a, b);
  const oneWayB = listEdges(writtenB, twinInA, edgeOfEntry, b);
  const sides = { a: { ...a, oneWay: oneWayA }, b: { ...b, oneWay: oneWayB } };
  return { ...sides, edgeCount, warnings: [...warnOfOneWay(sides.a, sides.b)] };
}

type LaidOut = Omit<Side, "oneWay">;

function emptySide({ count, ids, min, max }: WrittenSide, edges: Int32Array): LaidOut {
  const [start, agent, rank] = [count + 1, edges.length, edges.length].map((length) => new Int32Array(length));
  return { count, ids, min, max, start, edges, agent, rank };
}

/** For each agent of the other side, who lists it: pairs of (lister, entry), side by side to share a cache line. */
function applicantsOf(listers: WrittenSide, listedCount: number): { start: Int32Array; pairs: Int32Array } {
  const { count, from, to } = listers;
  const entries = listers.entries.values;
  const start = new Int32Array(listedCount + 1);
  for (let lister = 0; lister < count; lister++) {
    for (let i = from[lister]; i < to[lister]; i++) start[entries[i] + 1]++;
  }
  const next = accumulate(start).slice();
  const pairs = new Int32Array(2 * start[listedCount]);
  for (let lister = 0; lister < count; lister++) {
    for (let i = from[lister]; i < to[lister]; i++) {
      const slot = 2 * next[entries[i]]++;
      pairs[slot] = lister;
      pairs[slot + 1] = i;
    }
  }
  return { start, pairs };
}

/** Writes out the list of each agent that has none: all who list it, tied. */
function acceptAllApplicants(side: WrittenSide, other: WrittenSide): void {
  if (!side.from.subarray(0, side.count).includes(NONE)) return;
  const { start, pairs } = applicantsOf(other, side.count);
  for (let agent = 0; agent < side.count; agent++) {
    if (side.from[agent] !== NONE) continue;
    side.from[agent] = side.entries.length;
    for (let i = start[agent]; i < start[agent + 1]; i++) {
      side.entries.push(pairs[2 * i]);
      side.ranks.push(1);
    }
    side.to[agent] = side.entries.length;
  }
}

/** Gives each B-entry its twin in A's lists (or NONE), and each A-entry its twin's rank (or 0). */
function pairEntries(a: WrittenSide, b: WrittenSide): { twinInA: Int32Array; rankInB: Int32Array; edgeCount: number } {
  const { start, pairs } = applicantsOf(a, b.count);
  const [entries, ranks] = [b.entries.values, b.ranks.values];
  const twinInA = new Int32Array(b.entries.length);
  const rankInB = new Int32Array(a.entries.length);
  const entryOf = new Int32Array(a.count).fill(NONE);
  let edgeCount = 0;
  for (let agent = 0; agent < b.count; agent++) {
    for (let i = start[agent]; i < start[agent + 1]; i++) entryOf[pairs[2 * i]] = pairs[2 * i + 1];
    for (let i = b.from[agent]; i < b.to[agent]; i++) {
      const twin = (twinInA[i] = entryOf[entries[i]]);
      if (twin === NONE) continue;
      rankInB[twin] = ranks[i];
      edgeCount++;
    }
    for (let i = start[agent]; i < start[agent + 1]; i++) entryOf[pairs[2 * i]] = NONE;
  }
  return { twinInA, rankInB, edgeCount };
}

class OneWayCollector {
  private readonly counts: Int32Array;
  private readonly other = new IntList();
  private readonly rank = new IntList();

  constructor(private readonly side: WrittenSide) {
    this.counts = new Int32Array(side.count + 1);
  }

  add(agent: number, entry: number): void {
    this.counts[agent + 1]++;
    this.other.push(this.side.entries.values[entry]);
    this.rank.push(this.side.ranks.values[entry]);
  }

  finish(): OneWayEntries {
    return { start: accumulate(this.counts), other: this.other.toArray(), rank: this.rank.toArray() };
  }
}

/** Walks A's lists, and overwrites each returned entry's `rankInB` with its edge. */
function numberEdges(written: WrittenSide, rankInB: Int32Array, a: LaidOut, b: LaidOut): OneWayEntries {
  const [entries, ranks] = [written.entries.values, written.ranks.values];
  const oneWay = new OneWayCollector(written);
  let edge = 0;
  for (let agent = 0; agent < written.count; agent++) {
    for (let i = written.from[agent]; i < written.to[agent]; i++) {
      if (rankInB[i] === 0) {
        oneWay.add(agent, i);
        continue;
      }
      a.agent[edge] = agent;
      a.rank[edge] = ranks[i];
      b.agent[edge] = entries[i];
      b.rank[edge] = rankInB[i];
      rankInB[i] = edge++;
    }
    a.start[agent + 1] = edge;
  }
  return oneWay.finish();
}

function listEdges(written: WrittenSide, twinInA: Int32Array, edgeOfEntry: Int32Array, b: LaidOut): OneWayEntries {
  const oneWay = new OneWayCollector(written);
  let slot = 0;
  for (let agent = 0; agent < written.count; agent++) {
    for (let i = written.from[agent]; i < written.to[agent]; i++) {
      if (twinInA[i] === NONE) oneWay.add(agent, i);
      else b.edges[slot++] = edgeOfEntry[twinInA[i]];
    }
    b.start[agent + 1] = slot;
  }
  return oneWay.finish();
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
