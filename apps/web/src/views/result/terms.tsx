import type { VNode } from "preact";
import { useApp } from "../context.js";

/** The words of the verdict, for someone who has not met them. */
export function Terms(): VNode {
  const { a, b } = useApp().nouns;
  const terms = {
    Pair: `One ${a.one} with one ${b.one}: a place that was given. The size is the number of pairs.`,
    "Mean rank": "The average choice that was given. It is 1 if every place was a first choice.",
    Overridden: `One ${a.one} and one ${b.one} would both rather have each other, but that would leave a minimum unmet.`,
    Stable: "No preference is overridden.",
    "Relaxed-stable": "A preference is overridden only for the sake of a minimum.",
    Critical: "Meets the minimums as far as any allocation can.",
    "Proven bound": "A number that no allocation can beat. It may be that none reaches it.",
  };
  return (
    <details class="terms">
      <summary>What these words mean</summary>
      <dl>{Object.entries(terms).map(([term, meaning]) => [<dt>{term}</dt>, <dd>{meaning}</dd>])}</dl>
    </details>
  );
}
