import { accumulate, NONE } from "@crsm/core";

/** Many binary heaps in one array, least key on top. Each item has a heap of its own that it may enter and leave. */
export class Heaps {
  private readonly first: Int32Array;
  private readonly size: Int32Array;
  private readonly items: Int32Array;
  private readonly keys: Float64Array;
  private readonly placeOf: Int32Array;

  constructor(
    count: number,
    private readonly heapOf: Int32Array,
  ) {
    this.first = new Int32Array(count + 1);
    for (let item = 0; item < heapOf.length; item++) this.first[heapOf[item] + 1]++;
    accumulate(this.first);
    this.size = new Int32Array(count);
    this.items = new Int32Array(heapOf.length);
    this.keys = new Float64Array(heapOf.length);
    this.placeOf = new Int32Array(heapOf.length).fill(NONE);
  }

  top(heap: number): number {
    return this.size[heap] > 0 ? this.items[this.first[heap]] : NONE;
  }

  /** Infinity if the heap is empty. */
  topKey(heap: number): number {
    return this.size[heap] > 0 ? this.keys[this.first[heap]] : Infinity;
  }

  /** Adds an item, or changes its key. */
  set(item: number, key: number): void {
    const heap = this.heapOf[item];
    const place = this.placeOf[item];
    this.sift(heap, place === NONE ? this.size[heap]++ : place - this.first[heap], item, key);
  }

  delete(item: number): void {
    const place = this.placeOf[item];
    if (place === NONE) return;
    const heap = this.heapOf[item];
    const last = this.first[heap] + --this.size[heap];
    this.placeOf[item] = NONE;
    if (place !== last) this.sift(heap, place - this.first[heap], this.items[last], this.keys[last]);
  }

  private sift(heap: number, hole: number, item: number, key: number): void {
    const { keys, items } = this;
    const [first, size] = [this.first[heap], this.size[heap]];
    for (let above = (hole - 1) >> 1; hole > 0 && keys[first + above] > key; above = (hole - 1) >> 1) {
      this.put(first + hole, items[first + above], keys[first + above]);
      hole = above;
    }
    for (let below = 2 * hole + 1; below < size; below = 2 * hole + 1) {
      if (below + 1 < size && keys[first + below + 1] < keys[first + below]) below++;
      if (keys[first + below] >= key) break;
      this.put(first + hole, items[first + below], keys[first + below]);
      hole = below;
    }
    this.put(first + hole, item, key);
  }

  private put(place: number, item: number, key: number): void {
    this.items[place] = item;
    this.keys[place] = key;
    this.placeOf[item] = place;
  }
}
