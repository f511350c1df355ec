import { accumulate } from "../arrays.js";
import type { InstanceBuilder } from "../instance/builder.js";
import type { Agent, Scores } from "../instance/instance.js";

/** A bucket up to this size is put in order by insertion. */
const SMALL_BUCKET = 24;

/**
 * Gives A-agents their lists from scores, for a reader that feeds an `InstanceBuilder`.
 *
 * @example
 * ```js
 * import { InstanceBuilder, ScoredLists } from "@crsm/core";
 *
 * const builder = new InstanceBuilder();
 * const lists = new ScoredLists(builder);
 * const names = Int32Array.from(["Ida", "Teo"], (id) => builder.b.nameOf(id));
 * for (const name of names) builder.b.declare(name);
 * lists.add(names, Float64Array.of(0.2, 0.9), 2);
 * lists.end(builder.a.declare(builder.a.nameOf("P1")));
 * const instance = { ...builder.build(), scores: lists.build() };
 * console.log(instance.b.ids[instance.b.agent[0]]); // => Teo
 * ```
 */
export class ScoredLists {
  private values: Float64Array;
  private length = 0;
  private readonly lists: { agent: Agent; from: number; to: number }[] = [];
  private scratch = [0, 1, 2, 3].map(() => new Int32Array(0));

  /** `expectedEntries` is a guess for all lists together. Too high costs little. */
  constructor(
    private readonly builder: InstanceBuilder,
    expectedEntries = 16,
  ) {
    this.values = new Float64Array(expectedEntries);
  }

  /** Adds the list of one agent: the first `count` names of side B, in any order, each with a finite score. */
  add(names: Int32Array, scores: Float64Array, count: number): void {
    if (this.scratch[0].length <= count) this.scratch = this.scratch.map(() => new Int32Array(2 * count + 1));
    if (this.length + count > this.values.length) {
      const longer = new Float64Array(2 * (this.length + count));
      longer.set(this.values.subarray(0, this.length));
      this.values = longer;
    }
    const [{ values }, [order, listed, ranks]] = [this, this.scratch];
    this.sort(scores, count);
    let rank = 0;
    for (let i = 0, from = this.length - 1; i < count; i++) {
      if (i === 0 || scores[order[i]] !== values[from + rank]) values[from + ++rank] = scores[order[i]];
      listed[i] = names[order[i]];
      ranks[i] = rank;
    }
    this.length += rank;
    this.builder.a.addEntries(listed, ranks, count);
  }

  /** `builder.a.endList`, for the list that was added last. */
  end(agent: Agent, line = 0): void {
    this.builder.a.endList(agent, line);
    this.lists.push({ agent, from: this.lists.at(-1)?.to ?? 0, to: this.length });
  }

  /** Call it once all A-agents are declared. It gives nothing if none has a score. */
  build(): Scores | undefined {
    if (this.length === 0) return undefined;
    const start = new Int32Array(this.builder.a.count + 1);
    for (const { agent, from, to } of this.lists) start[agent + 1] = to - from;
    accumulate(start);
    if (this.lists.every(({ agent, from }) => start[agent] === from))
      return { start, values: this.values.subarray(0, this.length) };
    const values = new Float64Array(this.length);
    for (const { agent, from, to } of this.lists) values.set(this.values.subarray(from, to), start[agent]);
    return { start, values };
  }

  /** A bucket sort, which on scores that are spread out takes linear time. Equal scores keep their order. */
  private sort(scores: Float64Array, count: number): void {
    const [order, bucketOf, , ends] = this.scratch;
    let [least, most] = [Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      if (scores[i] < least) least = scores[i];
      if (scores[i] > most) most = scores[i];
    }
    const density = (count - 1) / (most - least);
    const factor = Number.isFinite(density) ? density : 0;
    ends.fill(0, 0, count + 1);
    for (let i = 0; i < count; i++) ends[(bucketOf[i] = ((most - scores[i]) * factor) | 0) + 1]++;
    accumulate(ends.subarray(0, count + 1));
    for (let i = 0; i < count; i++) order[ends[bucketOf[i]]++] = i;
    for (let bucket = 0, from = 0; bucket < count; from = ends[bucket++])
      if (ends[bucket] - from > 1) sortBucket(order, from, ends[bucket], scores);
  }
}

function sortBucket(order: Int32Array, from: number, to: number, scores: Float64Array): void {
  for (let i = from + 1; i < to; i++) {
    const item = order[i];
    if (scores[order[i - 1]] >= scores[item]) continue;
    if (to - from > SMALL_BUCKET) return void order.subarray(from, to).sort((x, y) => scores[y] - scores[x] || x - y);
    let place = i;
    for (; place > from && scores[order[place - 1]] < scores[item]; place--) order[place] = order[place - 1];
    order[place] = item;
  }
}
