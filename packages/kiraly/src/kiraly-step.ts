// Király, "Linear Time Local Approximation Algorithm for Maximum Stable Marriage", as Nasre, Nimbhorkar and Ranjan
// extend it to the many-to-many setting in section 2.1 of their paper.
import { type Agent, type Edge, NONE, type Step, type StepContext, type StepRun } from "@crsm/core";
import { Favourites } from "./favourites.js";
import { UncertainLabels } from "./uncertain-labels.js";

/** Király's step: stable, and at least 2/3 of the largest stable matching. */
export const kiralyStep: Step = {
  name: "Király",
  guarantees: ["stable", "two-thirds"],
  start: (context) => new KiralyRun(context),
};

/** A star wins a tie, and nothing more. */
const STAR_BONUS = 0.5;

class KiralyRun implements StepRun {
  private readonly favourites: Favourites;
  private readonly uncertain: UncertainLabels;
  private readonly hasStar: Uint8Array;

  constructor(private readonly context: StepContext) {
    this.favourites = new Favourites(context);
    this.uncertain = new UncertainLabels(context.instance);
    this.hasStar = new Uint8Array(context.instance.a.count);
  }

  next(a: Agent): Edge {
    return this.favourites.take(a);
  }

  /** An agent that exhausts its list goes through it once more, with a star. */
  promote(a: Agent): boolean {
    if (this.hasStar[a] === 1) return false;
    this.hasStar[a] = 1;
    this.favourites.restart(a);
    return true;
  }

  standing(edge: Edge): number {
    const { a, b } = this.context.instance;
    return b.rank[edge] - STAR_BONUS * this.hasStar[a.agent[edge]];
  }

  /**
   * A proposal is uncertain if an equally good neighbour with room is still unproposed. Marked neighbours come last in
   * a tie, so only a first proposal can be.
   */
  accepted(edge: Edge): void {
    const a = this.context.instance.a.agent[edge];
    if (this.hasStar[a] === 1 || !this.favourites.hasOpen(a)) return;
    this.uncertain.add(edge);
    this.context.note?.(edge, "uncertain");
  }

  /** A full receiver gives up an uncertain partner before it compares ranks, and that partner marks it. */
  giveUp(b: Agent): Edge {
    let edge = this.uncertain.takeAt(b);
    while (edge !== NONE && !this.isStillUncertain(edge)) edge = this.uncertain.takeAt(b);
    if (edge !== NONE) {
      this.favourites.marks.add(edge);
      this.context.note?.(edge, "marked");
    }
    return edge;
  }

  /** A label lapses when its proposer leaves the tie. */
  private isStillUncertain(edge: Edge): boolean {
    const a = this.context.instance.a.agent[edge];
    return this.hasStar[a] === 0 && this.favourites.isInCurrentTie(a, edge);
  }
}
