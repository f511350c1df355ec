// Which stages run, by the class of the market and the options.
import type { MarketClass } from "@crsm/flow/internal";
import type { SolveRun } from "./run.js";
import type { Found } from "./solved.js";
import { bestFlow } from "./stages/flow.js";
import { bestByHighs, fairestByHighs, leastDeficiencyByHighs, proveByHighs, refuseProof } from "./stages/highs.js";
import { keepTwoThirds, reallocate } from "./stages/keep.js";
import { boundFairest, evenSizes, searchUnderLimits } from "./stages/limits.js";
import { improve, propose } from "./stages/paper.js";

interface Plan {
  readonly markets: readonly MarketClass[];
  readonly when?: (run: SolveRun) => boolean;
  /** Gives a first matching, or `undefined` to leave the market to a later plan. */
  readonly start: (run: SolveRun) => Promise<Found | undefined>;
  /** Each improves on what the one before it found, or proves something of it. */
  readonly stages: readonly ((run: SolveRun, found: Found) => Promise<Found>)[];
}

/** Where the other side has no preferences, the best ranks can be had along with every guarantee. */
const seeksOptimum = ({ aim, options }: SolveRun): boolean =>
  aim.isOneSided && !options.step && options.exact !== "blocking";

/** A promise to a person outranks the guarantees. */
export const hasPromised = ({ kept }: SolveRun): boolean => kept !== undefined && kept.moves !== "any";

/** The first that applies is taken. */
const PLANS: readonly Plan[] = [
  { markets: ["plain", "nested", "general"], when: hasPromised, start: reallocate, stages: [] },
  {
    markets: ["plain", "nested", "general"],
    when: (run) => seeksOptimum(run) && run.aim.objective === "fairest" && !run.kept,
    start: searchUnderLimits,
    stages: [fairestByHighs, evenSizes],
  },
  {
    markets: ["plain", "nested"],
    when: (run) => seeksOptimum(run) && run.aim.objective !== "fairest",
    start: bestFlow,
    stages: [],
  },
  { markets: ["plain", "nested"], when: ({ kept }) => kept !== undefined, start: reallocate, stages: [keepTwoThirds] },
  { markets: ["general"], when: ({ kept }) => kept !== undefined, start: reallocate, stages: [leastDeficiencyByHighs] },
  { markets: ["plain"], start: propose, stages: [improve, proveByHighs, evenSizes] },
  { markets: ["nested"], start: searchUnderLimits, stages: [proveByHighs, evenSizes] },
  {
    markets: ["general"],
    when: (run) => seeksOptimum(run) && run.aim.side === "a",
    start: (run) => searchUnderLimits(run, { effort: run.effort / 2 }),
    stages: [bestByHighs, evenSizes],
  },
  { markets: ["general"], when: ({ options }) => options.exact !== undefined, start: refuseProof, stages: [] },
  { markets: ["general"], start: searchUnderLimits, stages: [leastDeficiencyByHighs, evenSizes] },
];

export async function runStages(run: SolveRun): Promise<Found> {
  for (const { markets, when, start, stages } of PLANS) {
    let found = markets.includes(run.marketClass) && (when?.(run) ?? true) && (await start(run));
    if (!found) continue;
    for (const stage of [...stages, boundFairest]) found = await stage(run, found);
    return found;
  }
  throw new Error(`no plan has solved this ${run.marketClass} market`);
}
