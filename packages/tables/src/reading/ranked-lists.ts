import { accumulate, type Agent, IntList } from "@crsm/core";
import type { Entries } from "../table/roster.js";

export type Preferences = (string | string[])[];

/** One side's lists, each best first, in flat arrays. */
export class RankedLists {
  private readonly others: IntList;
  private readonly ranks: IntList;
  private readonly start = [0];
  private readonly isGiven: boolean[] = [];

  constructor(expectedEntries = 0) {
    [this.others, this.ranks] = [new IntList(expectedEntries), new IntList(expectedEntries)];
  }

  /** Adds the next agent's list, or that it has none. Without `keys`, all are tied. */
  add(others?: ArrayLike<Agent>, keys?: readonly number[]): this {
    const order = keys && orderOf(keys);
    for (let at = 0, rank = 0, last = NaN, length = others?.length ?? 0; others && at < length; at++) {
      const i = order ? order[at] : at;
      const key = keys ? keys[i] : 0;
      if (key !== last) rank++;
      last = key;
      this.others.push(others[i]);
      this.ranks.push(rank);
    }
    this.start.push(this.others.length);
    this.isGiven.push(others !== undefined);
    return this;
  }

  get entryCount(): number {
    return this.others.length;
  }

  listOf(agent: number): { others: Int32Array; ranks: Int32Array } | undefined {
    const [from, to] = [this.start[agent], this.start[agent + 1]];
    return this.isGiven[agent]
      ? { others: this.others.values.subarray(from, to), ranks: this.ranks.values.subarray(from, to) }
      : undefined;
  }

  lengthOf(agent: number): number {
    return this.start[agent + 1] - this.start[agent];
  }

  /** For each of the other side's `count` agents, those who list it. */
  inverted(count: number): Int32Array[] {
    const [others, start] = [this.others.view(), new Int32Array(count + 1)];
    for (let at = 0; at < others.length; at++) start[others[at] + 1]++;
    const [next, owners] = [accumulate(start).slice(), new Int32Array(others.length)];
    for (let agent = 0, at = 0; at < others.length; at++) {
      while (at === this.start[agent + 1]) agent++;
      owners[next[others[at]]++] = agent;
    }
    return Array.from({ length: count }, (_, other) => owners.subarray(start[other], start[other + 1]));
  }

  /** A list as instance JSON has it. */
  tiesOf(agent: number, ids: readonly string[]): Preferences | undefined {
    if (!this.isGiven[agent]) return undefined;
    const [ties, ranks] = [[] as Preferences, this.ranks.values];
    for (let at = this.start[agent]; at < this.start[agent + 1]; at++) {
      const [id, tie] = [ids[this.others.values[at]], ties.at(ranks[at] - 1)];
      if (tie === undefined) ties.push(id);
      else if (typeof tie === "string") ties[ties.length - 1] = [tie, id];
      else tie.push(id);
    }
    return ties;
  }
}

/** The places of the keys from the lowest, equal ones in their order. Undefined if that is how they stand. */
function orderOf(keys: readonly number[]): Int32Array | undefined {
  if (keys.every((key, i) => i === 0 || keys[i - 1] <= key)) return undefined;
  // Sorting the numbers themselves needs no comparator, which makes up for finding each again.
  const [sorted, taken, order] = [
    Float64Array.from(keys).sort(),
    new Int32Array(keys.length),
    new Int32Array(keys.length),
  ];
  keys.forEach((key, i) => {
    let first = 0;
    for (let count = sorted.length; count > 1; count -= count >> 1)
      first += sorted[first + (count >> 1) - 1] < key ? count >> 1 : 0;
    order[first + taken[first]++] = i;
  });
  return order;
}

export function tiesOf({ others, keys }: Entries, ids: readonly string[]): Preferences {
  return new RankedLists().add(others, keys).tiesOf(0, ids) ?? [];
}
