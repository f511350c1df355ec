/** A typed array that grows. */
export class IntList {
  values: Int32Array;
  length = 0;

  /** A generous `capacity` costs little, as the system supplies memory only once it is written to. */
  constructor(capacity = 0) {
    this.values = new Int32Array(Math.max(16, capacity));
  }

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  /** Pushes the first `count` values of `source`. */
  append(source: Int32Array, count: number): void {
    while (this.length + count > this.values.length) this.grow();
    const { values, length } = this;
    for (let i = 0; i < count; i++) values[length + i] = source[i];
    this.length += count;
  }

  /** The values so far, not copied. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }

  private grow(): void {
    const grown = new Int32Array(2 * this.values.length);
    grown.set(this.values);
    this.values = grown;
  }
}

/** The numbers from 0 up to `count`, which is left out. */
export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

/** Turns counts, stored one place to the right, into the start of each bucket. */
export function accumulate(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

/** Below this length, insertion beats the cost of calling the built-in sort. */
const SHORT = 24;

function sortRange(values: Int32Array, from: number, to: number): void {
  if (to - from > SHORT) {
    values.subarray(from, to).sort();
    return;
  }
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    let j = i;
    for (; j > from && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

/** Sorts each run of `values` that shares a rank, and tells whether there is such a tie. */
export function sortTies(values: Int32Array, ranks: Int32Array, from: number, to: number): boolean {
  let hasTie = false;
  for (let next = from + 1, first = from; next < to; next++) {
    if (ranks[next] !== ranks[first]) {
      first = next;
      continue;
    }
    hasTie = true;
    if (values[next] >= values[next - 1]) continue;
    while (next + 1 < to && ranks[next + 1] === ranks[first]) next++;
    sortRange(values, first, next + 1);
  }
  return hasTie;
}

/** A batch of at least one in so many of all numbers is put in order sooner by one pass over them than by sorting. */
const WIDE = 64;

/**
 * Puts in rising order a batch that holds just the indices at which `marks` has `mark`, so that whoever goes through it
 * walks through memory instead of jumping about in it. A narrow batch is left as it is.
 */
export function orderWideBatch(batch: Int32Array, marks: Int32Array, mark: number): void {
  if (batch.length < 1024 || WIDE * batch.length < marks.length) return;
  for (let index = 0, next = 0; next < batch.length; index++) if (marks[index] === mark) batch[next++] = index;
}
