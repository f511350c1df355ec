import type { Agent, Edge, Instance } from "../instance/instance.js";
import { flaggedEdges } from "../matching.js";

/**
 * The matching under construction. Each receiver keeps its partners in a binary heap with the least preferred on top:
 * the lowest level, then the worst standing, then the highest index.
 */
export class Held {
  readonly load: { readonly a: Int32Array; readonly b: Int32Array };
  /** Where each receiver's heap begins. Slot 0 is never used, so that it can mean "unmatched". */
  private readonly top: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly edgeAt: Int32Array;
  private readonly levelAt: Int32Array;
  private readonly standingAt: Float64Array;

  constructor(private readonly instance: Instance) {
    const { a, b } = instance;
    this.load = { a: new Int32Array(a.count), b: new Int32Array(b.count) };
    this.top = new Int32Array(b.count);
    let slots = 1;
    for (let receiver = 0; receiver < b.count; receiver++) {
      this.top[receiver] = slots;
      slots += Math.min(b.max[receiver], b.start[receiver + 1] - b.start[receiver]);
    }
    this.slotOf = new Int32Array(instance.edgeCount);
    this.edgeAt = new Int32Array(slots);
    this.levelAt = new Int32Array(slots);
    this.standingAt = new Float64Array(slots);
  }

  has(edge: Edge): boolean {
    return this.slotOf[edge] !== 0;
  }

  levelOf(edge: Edge): number {
    return this.levelAt[this.slotOf[edge]];
  }

  edges(): Int32Array {
    return flaggedEdges(this.slotOf);
  }

  /** The least preferred partner of a receiver that has one. */
  worstAt(b: Agent): Edge {
    return this.edgeAt[this.top[b]];
  }

  holdsBelow(b: Agent, level: number): boolean {
    return this.load.b[b] > 0 && this.levelAt[this.top[b]] < level;
  }

  /** Whether `b` strictly prefers such a proposal to its least preferred partner. */
  prefers(b: Agent, level: number, standing: number): boolean {
    if (this.load.b[b] === 0) return false;
    const top = this.top[b];
    return level > this.levelAt[top] || (level === this.levelAt[top] && standing < this.standingAt[top]);
  }

  add(edge: Edge, level: number, standing: number): void {
    const b = this.instance.b.agent[edge];
    this.load.a[this.instance.a.agent[edge]]++;
    this.settle(b, this.load.b[b]++, edge, level, standing);
  }

  /** Puts `edge` in the place of `old` at the same receiver. They may be the same edge. */
  replace(old: Edge, edge: Edge, level: number, standing: number): void {
    const b = this.instance.b.agent[edge];
    const hole = this.slotOf[old] - this.top[b];
    this.slotOf[old] = 0;
    this.load.a[this.instance.a.agent[old]]--;
    this.load.a[this.instance.a.agent[edge]]++;
    this.settle(b, hole, edge, level, standing);
  }

  /** Moves a hole in the heap of `b` up or down to where the edge belongs, and puts it there. */
  private settle(b: Agent, hole: number, edge: Edge, level: number, standing: number): void {
    const top = this.top[b];
    const size = this.load.b[b];
    for (let parent = (hole - 1) >> 1; hole > 0; hole = parent, parent = (hole - 1) >> 1) {
      if (this.isWorse(top + parent, edge, level, standing)) break;
      this.move(top + parent, top + hole);
    }
    for (let child = 2 * hole + 1; child < size; hole = child, child = 2 * hole + 1) {
      const left = top + child;
      if (child + 1 < size && this.isWorse(left + 1, this.edgeAt[left], this.levelAt[left], this.standingAt[left])) {
        child++;
      }
      if (!this.isWorse(top + child, edge, level, standing)) break;
      this.move(top + child, top + hole);
    }
    this.put(top + hole, edge, level, standing);
  }

  private isWorse(slot: number, edge: Edge, level: number, standing: number): boolean {
    if (this.levelAt[slot] !== level) return this.levelAt[slot] < level;
    if (this.standingAt[slot] !== standing) return this.standingAt[slot] > standing;
    return this.edgeAt[slot] > edge;
  }

  private move(from: number, to: number): void {
    this.put(to, this.edgeAt[from], this.levelAt[from], this.standingAt[from]);
  }

  private put(slot: number, edge: Edge, level: number, standing: number): void {
    this.edgeAt[slot] = edge;
    this.levelAt[slot] = level;
    this.standingAt[slot] = standing;
    this.slotOf[edge] = slot;
  }
}
