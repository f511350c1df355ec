import { Arrangement, type Edge, flaggedEdges, isByScore, type Matching } from "@crsm/core";
import { Market } from "@crsm/flow";
import { classify } from "@crsm/flow/internal";
import { MOST_EDGES } from "../options.js";
import { LimitRows } from "../rows.js";
import { componentsOf, restrict } from "./components.js";
import { buildModel } from "./model.js";
import { Part, type ProofAim } from "./part.js";
import { fitsInMemory, modelUnderRules } from "./rules-model.js";

/** A market as parts that are solved apart. */
export interface Parts {
  readonly all: readonly Part[];
  /** Those that are not too large to attempt, smallest first. */
  readonly solvable: readonly Part[];
  /** The matchings of all parts, as one. */
  join(): Matching;
}

export function partsOf(start: Matching, aim: ProofAim, seed: number): Parts {
  const { instance } = start;
  // A component has no scores of its own, and the lowest total is that of the whole market.
  if (classify(instance) !== "plain" || isByScore(aim.objective)) {
    const rows = new LimitRows(Market.byLot(instance, seed));
    const whole = new Part(rows, start, aim, modelUnderRules(rows));
    return { all: [whole], solvable: fitsInMemory(rows) ? [whole] : [], join: () => whole.matching };
  }

  const arrangement = Arrangement.of(instance, { seed });
  const matched = new Uint8Array(instance.edgeCount);
  for (const edge of arrangement.adopt(start)) matched[edge] = 1;
  const isSilent = (edge: Edge): boolean =>
    instance.rules?.nonResponders[instance.a.agent[arrangement.originalEdge(edge)]] === 1;
  const components = componentsOf(arrangement.instance).sort((x, y) => x.length - y.length);
  const all = components.map((edges) => {
    const matching = restrict(arrangement.instance, edges, matched, isSilent);
    return new Part(new LimitRows(Market.of(matching.instance)), matching, aim, buildModel);
  });
  const join = (): Matching => {
    matched.fill(0);
    all.forEach(({ matching }, i) => matching.edges.forEach((edge) => (matched[components[i][edge]] = 1)));
    return arrangement.restore(flaggedEdges(matched));
  };
  return { all, solvable: all.filter((_, i) => components[i].length <= MOST_EDGES), join };
}
