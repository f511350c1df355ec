import type { Agent, Edge, Instance } from "../instance/instance.js";
import { flaggedEdges } from "../matching.js";

/** One of a receiver's places, numbered across all receivers from 1. */
type Seat = number;

/**
 * The matching under construction. Each receiver orders its seats in a binary heap with the least preferred partner on
 * top: the lowest level, then the worst standing, then the highest index. A partner keeps its seat while the heap moves,
 * so that sifting stays within the receiver's own stretch of memory.
 */
export class Held {
  readonly load: { readonly a: Int32Array; readonly b: Int32Array };
  /** Each receiver's first seat, which is also where its heap begins. */
  private readonly top: Int32Array;
  private readonly heap: Int32Array;
  /** Each edge's seat, or 0. */
  private readonly seatOf: Int32Array;

  // For each seat:
  private readonly slot: Int32Array;
  private readonly edge: Int32Array;
  private readonly level: Int32Array;
  private readonly standing: Float64Array;

  constructor(private readonly instance: Instance) {
    const { a, b } = instance;
    this.load = { a: new Int32Array(a.count), b: new Int32Array(b.count) };
    this.top = new Int32Array(b.count);
    let seats = 1;
    for (let receiver = 0; receiver < b.count; receiver++) {
      this.top[receiver] = seats;
      seats += Math.min(b.max[receiver], b.start[receiver + 1] - b.start[receiver]);
    }
    this.heap = new Int32Array(seats);
    this.seatOf = new Int32Array(instance.edgeCount);
    this.slot = new Int32Array(seats);
    this.edge = new Int32Array(seats);
    this.level = new Int32Array(seats);
    this.standing = new Float64Array(seats);
  }

  has(edge: Edge): boolean {
    return this.seatOf[edge] !== 0;
  }

  levelOf(edge: Edge): number {
    return this.level[this.seatOf[edge]];
  }

  /** In rising order. */
  edges(): Int32Array {
    return flaggedEdges(this.seatOf);
  }

  /** The least preferred partner of a receiver that has one. */
  worstAt(b: Agent): Edge {
    return this.edge[this.heap[this.top[b]]];
  }

  holdsBelow(b: Agent, level: number): boolean {
    return this.load.b[b] > 0 && this.level[this.heap[this.top[b]]] < level;
  }

  /** Whether `b` strictly prefers such a proposal to its least preferred partner. */
  prefers(b: Agent, level: number, standing: number): boolean {
    if (this.load.b[b] === 0) return false;
    const worst = this.heap[this.top[b]];
    return level > this.level[worst] || (level === this.level[worst] && standing < this.standing[worst]);
  }

  add(edge: Edge, level: number, standing: number): void {
    const b = this.instance.b.agent[edge];
    const seat = this.top[b] + this.load.b[b]++;
    this.slot[seat] = seat;
    this.occupy(seat, edge, level, standing);
  }

  /** Gives `edge` the seat of `old` at the same receiver. They may be the same edge. */
  replace(old: Edge, edge: Edge, level: number, standing: number): void {
    const seat = this.seatOf[old];
    this.seatOf[old] = 0;
    this.load.a[this.instance.a.agent[old]]--;
    this.occupy(seat, edge, level, standing);
  }

  private occupy(seat: Seat, edge: Edge, level: number, standing: number): void {
    this.load.a[this.instance.a.agent[edge]]++;
    this.seatOf[edge] = seat;
    this.edge[seat] = edge;
    this.level[seat] = level;
    this.standing[seat] = standing;
    this.sift(this.instance.b.agent[edge], seat);
  }

  /** Moves a seat up or down the heap of `b` to where it belongs. */
  private sift(b: Agent, seat: Seat): void {
    const { heap } = this;
    const top = this.top[b];
    const size = this.load.b[b];
    let hole = this.slot[seat] - top;
    for (let parent = (hole - 1) >> 1; hole > 0; hole = parent, parent = (hole - 1) >> 1) {
      if (this.isWorse(heap[top + parent], seat)) break;
      this.place(heap[top + parent], top + hole);
    }
    for (let child = 2 * hole + 1; child < size; hole = child, child = 2 * hole + 1) {
      if (child + 1 < size && this.isWorse(heap[top + child + 1], heap[top + child])) child++;
      if (this.isWorse(seat, heap[top + child])) break;
      this.place(heap[top + child], top + hole);
    }
    this.place(seat, top + hole);
  }

  private isWorse(x: Seat, y: Seat): boolean {
    if (this.level[x] !== this.level[y]) return this.level[x] < this.level[y];
    if (this.standing[x] !== this.standing[y]) return this.standing[x] > this.standing[y];
    return this.edge[x] > this.edge[y];
  }

  private place(seat: Seat, slot: number): void {
    this.heap[slot] = seat;
    this.slot[seat] = slot;
  }
}
