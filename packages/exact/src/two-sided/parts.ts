import { Arrangement, type Edge, flaggedEdges, type Matching, rulesBeyondLists } from "@crsm/core";
import { flagsOf } from "../criteria.js";
import { MOST_EDGES } from "../options.js";
import { Market } from "../rules/market.js";
import { componentsOf, restrict } from "./components.js";
import { buildModel } from "./model.js";
import { type Aim, Part } from "./part.js";
import { fitsInMemory, modelUnderRules } from "./rules-model.js";

/** A market as parts that are solved apart. */
export interface Parts {
  readonly all: readonly Part[];
  /** Those that are not too large to attempt, smallest first. */
  readonly solvable: readonly Part[];
  /** The matchings of all parts, as one. */
  join(): Matching;
}

export function partsOf(start: Matching, aim: Aim, seed: number): Parts {
  const { instance } = start;
  const isNonResponder = (edge: Edge): boolean => instance.rules?.nonResponders[instance.a.agent[edge]] === 1;
  if (rulesBeyondLists(instance).length > 0) {
    const market = new Market(instance, seed);
    const whole = new Part(start, aim, modelUnderRules(market), isNonResponder);
    return { all: [whole], solvable: fitsInMemory(market) ? [whole] : [], join: () => whole.matching };
  }

  const arrangement = Arrangement.of(instance, { seed });
  const matched = flagsOf({ instance, edges: arrangement.adopt(start) });
  const components = componentsOf(arrangement.instance).sort((x, y) => x.length - y.length);
  const all = components.map((edges) => {
    const matching = restrict(arrangement.instance, edges, matched);
    return new Part(matching, aim, buildModel, (edge) => isNonResponder(arrangement.originalEdge(edges[edge])));
  });
  const join = (): Matching => {
    matched.fill(0);
    all.forEach(({ matching }, i) => matching.edges.forEach((edge) => (matched[components[i][edge]] = 1)));
    return arrangement.restore(flaggedEdges(matched));
  };
  return { all, solvable: all.filter((_, i) => components[i].length <= MOST_EDGES), join };
}
