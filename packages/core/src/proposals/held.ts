import type { Agent, Edge, Instance } from "../instance/instance.js";
import { flaggedEdges } from "../matching.js";

/** One of a receiver's places, numbered across all receivers from 1. */
type Seat = number;

/**
 * The matching under construction. Each receiver's seats are a binary heap with the least preferred partner on top: the
 * lowest level, then the worst standing, then the highest index.
 */
export class Held {
  readonly load: { readonly a: Int32Array; readonly b: Int32Array };
  // For each receiver:
  private readonly first: Int32Array;
  private readonly heapSize: Int32Array;
  private readonly lowestLevel: Int32Array;

  /** Each edge's seat, or 0. */
  private readonly seatOf: Int32Array;
  /** Two views of one buffer, so that a seat's standing, level and edge share a line of the cache. */
  private readonly standings: Float64Array;
  private readonly numbers: Int32Array;

  constructor(private readonly instance: Instance) {
    const { a, b } = instance;
    this.load = { a: new Int32Array(a.count), b: new Int32Array(b.count) };
    [this.first, this.heapSize, this.lowestLevel] = [0, 1, 2].map(() => new Int32Array(b.count));
    let seats = 1;
    for (let receiver = 0; receiver < b.count; receiver++) {
      this.first[receiver] = seats;
      seats += Math.min(b.max[receiver], b.start[receiver + 1] - b.start[receiver]);
    }
    this.seatOf = new Int32Array(instance.edgeCount);
    this.standings = new Float64Array(2 * seats);
    this.numbers = new Int32Array(this.standings.buffer);
  }

  has(edge: Edge): boolean {
    return this.seatOf[edge] !== 0;
  }

  levelOf(edge: Edge): number {
    return this.levelAt(this.seatOf[edge]);
  }

  /** In rising order. */
  edges(): Int32Array {
    return flaggedEdges(this.seatOf);
  }

  /** The least preferred partner of a receiver that has one. */
  worstAt(b: Agent): Edge {
    return this.edgeAt(this.topOf(b));
  }

  holdsBelow(b: Agent, level: number): boolean {
    return this.load.b[b] > 0 && this.lowestLevel[b] < level;
  }

  /** Whether `b` strictly prefers such a proposal to its least preferred partner. */
  prefers(b: Agent, level: number, standing: number): boolean {
    return this.load.b[b] > 0 && this.isWorse(this.topOf(b), level, standing, this.instance.edgeCount);
  }

  add(edge: Edge, level: number, standing: number): void {
    const b = this.instance.b.agent[edge];
    const seat = this.first[b] + this.load.b[b]++;
    this.load.a[this.instance.a.agent[edge]]++;
    if (seat === this.first[b] || level < this.lowestLevel[b]) this.lowestLevel[b] = level;
    this.put(seat, edge, level, standing);
  }

  /** Gives `edge` the seat of `old` at the same receiver. They may be the same edge. */
  replace(old: Edge, edge: Edge, level: number, standing: number): void {
    const { a, b } = this.instance;
    const receiver = b.agent[edge];
    const top = this.topOf(receiver);
    const seat = old === this.edgeAt(top) ? top : this.seatOf[old];
    this.seatOf[old] = 0;
    this.load.a[a.agent[old]]--;
    this.load.a[a.agent[edge]]++;
    this.sift(receiver, seat, edge, level, standing);
    this.lowestLevel[receiver] = this.levelAt(top);
  }

  /** Seats join the heap only when it is asked for, which a receiver that never fills is spared. */
  private topOf(b: Agent): Seat {
    while (this.heapSize[b] < this.load.b[b]) {
      const seat = this.first[b] + this.heapSize[b]++;
      this.sift(b, seat, this.edgeAt(seat), this.levelAt(seat), this.standingAt(seat));
    }
    return this.first[b];
  }

  /** Moves an empty seat up or down the heap of `b` to where the edge belongs. */
  private sift(b: Agent, empty: Seat, edge: Edge, level: number, standing: number): void {
    const top = this.first[b];
    const end = top + this.heapSize[b];
    for (let parent = top + ((empty - top - 1) >> 1); empty > top; parent = top + ((empty - top - 1) >> 1)) {
      if (this.isWorse(parent, level, standing, edge)) break;
      empty = this.move(parent, empty);
    }
    for (let child = 2 * empty - top + 1; child < end; child = 2 * empty - top + 1) {
      const next = child + 1;
      if (next < end && this.isWorse(next, this.levelAt(child), this.standingAt(child), this.edgeAt(child))) child++;
      if (!this.isWorse(child, level, standing, edge)) break;
      empty = this.move(child, empty);
    }
    this.put(empty, edge, level, standing);
  }

  private isWorse(seat: Seat, level: number, standing: number, edge: Edge): boolean {
    if (this.levelAt(seat) !== level) return this.levelAt(seat) < level;
    return this.standingAt(seat) === standing ? this.edgeAt(seat) > edge : this.standingAt(seat) > standing;
  }

  /** Returns the seat that is now empty. */
  private move(from: Seat, to: Seat): Seat {
    this.put(to, this.edgeAt(from), this.levelAt(from), this.standingAt(from));
    return from;
  }

  private put(seat: Seat, edge: Edge, level: number, standing: number): void {
    this.seatOf[edge] = seat;
    this.standings[2 * seat] = standing;
    this.numbers[4 * seat + 2] = level;
    this.numbers[4 * seat + 3] = edge;
  }

  private standingAt(seat: Seat): number {
    return this.standings[2 * seat];
  }

  private levelAt(seat: Seat): number {
    return this.numbers[4 * seat + 2];
  }

  private edgeAt(seat: Seat): Edge {
    return this.numbers[4 * seat + 3];
  }
}
