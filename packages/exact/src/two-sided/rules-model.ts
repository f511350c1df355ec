import { flagsOf, sumOf } from "../criteria.js";
import { total } from "../program.js";
import type { Market } from "../rules/market.js";
import { RulesModel } from "../rules/model.js";
import { Stability } from "../rules/stability.js";
import type { BuildModel } from "./model.js";

/** The rows compare each two pairs of a limit. Beyond this many comparisons, they outgrow the solver's memory. */
const MOST_COMPARISONS = 10_000_000;

export function fitsInMemory({ limits }: Market): boolean {
  return sumOf(limits.map(({ edges }) => edges.length ** 2)) <= MOST_COMPARISONS;
}

/** For a market with groups, pins, or slots that do not cross. */
export function modelUnderRules(market: Market): BuildModel {
  return (start, verdict, countsBlocking, deadline) => {
    const model = new RulesModel(market, flagsOf(start), deadline);
    const { program, matched } = model;
    program.require(-Infinity, model.deficiency(), verdict.deficiency);
    const stability = new Stability(market, model);
    const unpinned = market.edges.filter((edge) => !market.pinned.has(edge));
    for (const edge of unpinned) stability.requireJustified(edge);
    const blockingPairs = total(countsBlocking ? unpinned.map((edge) => stability.blocks(edge)) : []);
    return { program, matched, blockingPairs };
  };
}
