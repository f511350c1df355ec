import type { Agent, Edge, Instance } from "../instance/instance.js";

/**
 * What a step promises of its result when it runs alone. Among levels, these become relaxed stability and 2/3 of the
 * largest critical relaxed-stable matching.
 *
 * - `stable`: agents propose down their whole lists, and no blocking pair is left.
 * - `two-thirds`: besides, the path invariant holds (see docs/researcher/algorithm.md), so the size is at least
 *   2/3 of the largest.
 */
export type StepGuarantee = "stable" | "two-thirds";

/** The rule by which agents propose at level `t`. The proposal loop does everything else. */
export interface Step {
  readonly name: string;
  readonly guarantees: readonly StepGuarantee[];
  /** Sets up the state for one run. A solver may run a step several times, and expects the same answers. */
  start(context: StepContext): StepRun;
}

/** What a step sees of the run. Side A always proposes: the solver swaps the sides and draws the lottery beforehand. */
export interface StepContext {
  /** Later runs share it, so a step must not write to its arrays. */
  readonly instance: Instance;
  /** How many partners each agent has now. The loop keeps these up to date. */
  readonly load: { readonly a: ArrayLike<number>; readonly b: ArrayLike<number> };
  readonly isMatched: (edge: Edge) => boolean;
  /** Tells the observer something about an edge. Absent when nobody observes. */
  readonly note?: (edge: Edge, text: string) => void;
}

export interface StepRun {
  /**
   * The edge along which under-subscribed `a` proposes now, or `NONE` (-1) if it has exhausted its list. It must not
   * skip an edge that was matched on a lower level: proposing along it again is what lifts it to level `t`.
   */
  next(a: Agent): Edge;
  /** Called when `a` has exhausted its list. Return true to give it a star, and have `next` asked again. */
  promote?(a: Agent): boolean;
  /** How the receiver ranks the proposal being made: lower is better. @defaultValue the rank in its list */
  standing?(edge: Edge): number;
  /** A level-`t` edge that full `b` gives up for any proposal, before it compares standings; or `NONE`. */
  giveUp?(b: Agent): Edge;
  /** Called when the proposal being made is accepted. */
  accepted?(edge: Edge): void;
}
