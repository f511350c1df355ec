import { accumulate, type Lists, type Scores } from "@crsm/core";
import type { Entries } from "../table/roster.js";
import { KeyOrder } from "./key-order.js";

export type Preferences = (string | string[])[];

/** A list in no order. Without `keys`, all are tied. */
export type List = Pick<Entries, "others"> & Partial<Entries>;

/** Turns a key into its score. */
export type ScoreOf = (key: number) => number;

/** One side's lists. They are put in order only as they are written out. */
export class RankedLists {
  entryCount = 0;
  private readonly lists: (List | undefined)[] = [];
  private readonly order = new KeyOrder();

  /** Adds the next agent's list, or that it has none. */
  add(list?: List): this {
    this.lists.push(list);
    this.entryCount += list?.others.length ?? 0;
    return this;
  }

  /** Whom an agent lists, in no order. */
  listOf(agent: number): Entries["others"] | undefined {
    return this.lists[agent]?.others;
  }

  /** All lists, each best first, in new arrays. */
  flatten(scoreOf?: ScoreOf): Lists & { scores?: Scores } {
    const { lists, entryCount } = this;
    const [start, entries, ranks] = [lists.length + 1, entryCount, entryCount].map((size) => new Int32Array(size));
    const [firstKey, keys] = [new Int32Array(start.length), new Float64Array(scoreOf ? entryCount : 0)];
    lists.forEach((list, agent) => {
      const count = list ? this.write(list, start[agent], entries, ranks, keys.subarray(firstKey[agent])) : 0;
      start[agent + 1] = start[agent] + (list?.others.length ?? 0);
      firstKey[agent + 1] = firstKey[agent] + count;
      if (scoreOf) toScores(keys, firstKey[agent], firstKey[agent + 1], scoreOf);
    });
    const scores = { start: firstKey, values: keys.subarray(0, firstKey[lists.length]) };
    return { start, entries, ranks, ...(scores.values.length > 0 && { scores }) };
  }

  /** For each of the other side's `count` agents, those who list it. */
  inverted(count: number): Int32Array[] {
    const start = new Int32Array(count + 1);
    for (const list of this.lists) for (const other of list?.others ?? []) start[other + 1]++;
    const [next, owners] = [accumulate(start).slice(), new Int32Array(this.entryCount)];
    for (const [agent, list] of this.lists.entries())
      for (const other of list?.others ?? []) owners[next[other]++] = agent;
    return Array.from({ length: count }, (_, other) => owners.subarray(start[other], start[other + 1]));
  }

  /** A list as instance JSON has it. */
  tiesOf(agent: number, ids: readonly string[]): Preferences | undefined {
    const list = this.lists[agent];
    if (!list) return undefined;
    const [{ others, keys }, ties] = [list, [] as Preferences];
    const order = keys && this.order.of(keys);
    for (let at = 0; at < others.length; at++) {
      const id = ids[others[order ? order[at] : at]];
      const tie = at > 0 && (!order || keys[order[at]] === keys[order[at - 1]]) ? ties[ties.length - 1] : undefined;
      if (tie === undefined) ties.push(id);
      else if (typeof tie === "string") ties[ties.length - 1] = [tie, id];
      else tie.push(id);
    }
    return ties;
  }

  /** Writes a list from `from` on, and each rank's key where `rankKeys` has room. Gives how many ranks it has. */
  private write(list: List, from: number, entries: Int32Array, ranks: Int32Array, rankKeys: Float64Array): number {
    const { others, keys } = list;
    const order = keys && this.order.of(keys);
    let rank = 0;
    for (let at = 0, last = NaN; at < others.length; at++) {
      const i = order ? order[at] : at;
      const key = keys ? keys[i] : 0;
      if (key !== last && ++rank <= rankKeys.length) rankKeys[rank - 1] = key;
      last = key;
      entries[from + at] = others[i];
      ranks[from + at] = rank;
    }
    return rank;
  }
}

function toScores(keys: Float64Array, from: number, to: number, scoreOf: ScoreOf): void {
  for (let at = from; at < to; at++) keys[at] = scoreOf(keys[at]);
}

export function tiesOf(list: Entries, ids: readonly string[]): Preferences {
  return new RankedLists().add(list).tiesOf(0, ids) ?? [];
}
