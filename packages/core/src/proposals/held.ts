import { type Agent, type Edge, type Instance, NONE } from "../instance/instance.js";
import { flaggedEdges } from "../matching.js";

/** One of a receiver's places, numbered across all receivers from 1. */
type Seat = number;

/** So many seats fill a line of the cache. */
const CHILDREN = 4;

/**
 * The matching under construction. Each receiver's seats are a heap with the least preferred partner on top: the lowest
 * level, then the worst standing, then the highest index. Most proposals need only the top, so the tops lie together.
 */
export class Held {
  readonly load: { readonly a: Int32Array; readonly b: Int32Array };
  /** The top of receiver `b` is seat `b + 1`. Its other places are numbered from 1, and follow seat `base[b]`. */
  private readonly base: Int32Array;
  /** Each edge's seat, or 0. */
  private readonly seatOf: Int32Array;
  /** Two views of one buffer, so that a seat's standing, level and edge lie side by side. */
  private readonly standings: Float64Array;
  private readonly numbers: Int32Array;

  constructor(private readonly instance: Instance) {
    const { a, b } = instance;
    this.load = { a: new Int32Array(a.count), b: new Int32Array(b.count) };
    this.base = new Int32Array(b.count);
    let last = b.count;
    for (let receiver = 0; receiver < b.count; receiver++) {
      this.base[receiver] = last;
      last += Math.max(0, Math.min(b.max[receiver], b.start[receiver + 1] - b.start[receiver]) - 1);
    }
    this.seatOf = new Int32Array(instance.edgeCount);
    this.standings = new Float64Array(2 * (last + 1));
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
    return this.edgeAt(b + 1);
  }

  holdsBelow(b: Agent, level: number): boolean {
    return this.load.b[b] > 0 && this.levelAt(b + 1) < level;
  }

  /** Whether `b` strictly prefers such a proposal to its least preferred partner. */
  prefers(b: Agent, level: number, standing: number): boolean {
    return this.load.b[b] > 0 && this.isWorse(b + 1, level, standing, this.instance.edgeCount);
  }

  /** Gives `edge` a new seat, or that of `displaced` at the same receiver, which may be the same edge. */
  take(edge: Edge, level: number, standing: number, displaced: Edge): void {
    const { load, seatOf } = this;
    const { a, b } = this.instance;
    const receiver = b.agent[edge];
    let place = 0;
    if (displaced === NONE) place = load.b[receiver]++;
    else {
      if (displaced !== this.worstAt(receiver)) place = seatOf[displaced] - this.base[receiver];
      seatOf[displaced] = 0;
      load.a[a.agent[displaced]]--;
    }
    load.a[a.agent[edge]]++;
    this.put(this.sift(receiver, place, edge, level, standing), edge, level, standing);
  }

  /** Moves an empty place up or down the heap of `b` to where the edge belongs, and returns its seat. */
  private sift(b: Agent, place: number, edge: Edge, level: number, standing: number): Seat {
    const base = this.base[b];
    const end = base + this.load.b[b];
    let empty = place > 0 ? base + place : b + 1;
    while (place > 0) {
      const above = ((place - 1) / CHILDREN) | 0;
      const parent = above > 0 ? base + above : b + 1;
      if (this.isWorse(parent, level, standing, edge)) break;
      empty = this.move(parent, empty);
      place = above;
    }
    for (let first = base + CHILDREN * place + 1; first < end; first = base + CHILDREN * (empty - base) + 1) {
      const child = this.worstOf(first, Math.min(first + CHILDREN, end));
      if (!this.isWorse(child, level, standing, edge)) break;
      empty = this.move(child, empty);
    }
    return empty;
  }

  private worstOf(first: Seat, end: Seat): Seat {
    let worst = first;
    for (let seat = first + 1; seat < end; seat++) {
      if (this.isWorse(seat, this.levelAt(worst), this.standingAt(worst), this.edgeAt(worst))) worst = seat;
    }
    return worst;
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
