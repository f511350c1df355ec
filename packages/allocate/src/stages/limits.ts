import {
  type Category,
  type Fault,
  firstWithTie,
  NONE,
  type Guarantee,
  InputError,
  type Instance,
  limitOn,
  Matching,
  sumOfMins,
} from "@crsm/core";
import { Market } from "@crsm/flow";
import { verify } from "@crsm/verify";
import { askHighs, unranked } from "../highs.js";
import { MORE_TIME } from "../options.js";
import type { SolveRun } from "../run.js";
import type { Found } from "../solved.js";

/** The seconds that HiGHS gets to find any valid matching. The effort has no say, since without one there is no result. */
const SECONDS_FOR_A_START = { usually: 60, atLeast: 1 };

/** Solves and searches a market that has more limits than its quotas. */
export async function searchUnderLimits(
  run: SolveRun,
  given: { effort?: number; start?: Matching } = {},
): Promise<Found> {
  const { instance, aim } = run;
  const { effort = run.effort } = given;
  const { GeneralSearch } = await import("@crsm/rules/internal");
  const searchFrom = async (start: Matching | undefined): Promise<Found> => {
    // The first search leaves half of a time limit to HiGHS.
    const shouldStop = run.stopAfter(given.start ? 1 : 1 / 2);
    const search = new GeneralSearch(Market.byLot(instance, run.seed), {
      aim,
      seed: run.seed,
      effort,
      start,
      shouldStop,
    });
    const { matching, wasStillGaining } = await run.follow(effort > 0 ? "search" : "propose", search.run());
    return { matching, guarantees: promisedFor(run), ...(effort > 0 && { search: { wasStillGaining } }) };
  };
  try {
    return await searchFrom(given.start);
  } catch (error) {
    if (!(error instanceof InputError) || error.faults[0].code !== "pinned-cannot-run") throw error;
    return searchFrom(await fillPinned(run, error));
  }
}

/** The tie-break that a flow would have applied. Without ties on side A there is nothing to choose. */
export async function evenSizes(run: SolveRun, found: Found): Promise<Found> {
  const { instance, aim, seed } = run;
  if (!aim.objective || firstWithTie(instance.a) === NONE || !found.search || run.options.stop?.aborted) return found;
  const { evenOut } = await import("@crsm/rules/internal");
  return { ...found, matching: await run.follow("search", evenOut(found.matching, aim, seed)) };
}

/** How far the fairest may be above what was found. */
export async function boundFairest(run: SolveRun, found: Found): Promise<Found> {
  if (run.aim.objective !== "fairest") return found;
  const { lowest = 0 } = (await run.judge(found.matching, [])).scores ?? {};
  if (found.bestRanks === "of all") return { ...found, lowestBound: lowest };
  const { fairestBound } = await import("@crsm/rules/internal");
  const bound = Math.min(
    found.lowestBound ?? Infinity,
    await run.follow("prove", fairestBound(found.matching, run.seed)),
  );
  // Rounding the scores may have put it a hair too low.
  return { ...found, lowestBound: Math.max(bound, lowest) };
}

/** docs/researcher/algorithm.md argues for these. */
export function promisedFor({ instance, marketClass, putsSizesFirst }: SolveRun): Guarantee[] {
  if (marketClass === "general") return [];
  if (putsSizesFirst) return ["critical"];
  const { a, b } = Market.of(instance);
  const isLarge = sumOfMins(a) + sumOfMins(b) === 0 && !b.hasOwnLists.includes(1);
  return ["critical", "relaxed-stable", ...(isLarge ? (["two-thirds"] as const) : [])];
}

/** With limits that cross, a mix or teams, the search may miss every way to fill an optional limit that a pin keeps running. */
async function fillPinned(run: SolveRun, refusal: InputError): Promise<Matching> {
  const { instance, options } = run;
  if (!Market.of(instance).a.crossingAt && !instance.rules?.people) throw refusal;
  const timeLimit = Math.max(SECONDS_FOR_A_START.atLeast, options.timeLimit ?? SECONDS_FOR_A_START.usually);
  const found = await askHighs(run, withPinnedMinsOnly(instance), { ranks: "off", timeLimit, stop: undefined });
  const matching = found && new Matching(instance, found.edges);
  if (matching && verify(matching).valid) return matching;
  if (found && found.deficiencyBound > 0) throw refusal;
  const unsought = ({ message }: Fault): string =>
    `${message}; there may be one, but HiGHS could not be run to seek it`;
  if (!found) throw new InputError(refusal.faults.map((fault) => ({ ...fault, message: unsought(fault) })));
  throw new InputError(refusal.faults.map((fault) => ({ ...fault, remedies: MORE_TIME })));
}

/** Its matchings with no deficiency are the valid matchings of the given market. */
function withPinnedMinsOnly(instance: Instance): Instance {
  const { a, b, rules } = instance;
  if (!rules) return instance;
  const hasPin = new Set(Array.from(rules.pinned, (edge) => b.agent[edge]));
  const withoutMin = <T>(limit: T): T => ({ ...limit, min: 0 });
  const withPinnedMins = (category: Category): Category => {
    const members = new Set(category.members);
    const hasMember = new Set(rules.pinned.filter((edge) => members.has(a.agent[edge])).map((edge) => b.agent[edge]));
    const own = b.ids.map((_, agent) => {
      const { min, max, optional } = limitOn(category, agent);
      return [agent, { min: optional ? min : 0, max, optional: optional && !hasMember.has(agent) }] as const;
    });
    return { ...category, own: new Map(own) };
  };
  return unranked({
    ...instance,
    a: { ...a, min: a.min.map(() => 0) },
    b: { ...b, min: b.min.map((min, agent) => min * rules.optional[agent]) },
    rules: {
      ...rules,
      optional: rules.optional.map((isOptional, agent) => (hasPin.has(agent) ? 0 : isOptional)),
      groups: rules.groups.map(withoutMin),
      slots: rules.slots.map(withoutMin),
      people: rules.people && { ...rules.people, categories: rules.people.categories.map(withPinnedMins) },
    },
  });
}
