/** A market that is absurd has probably been misread. These warnings come before all others. */
import { type AgentInput, type InstanceInput, quote, type Warning } from "@crsm/core";
import { keyOf, listSome } from "../cells/text.js";
import type { Noun, TableMarket } from "../options.js";
import { NOWHERE, Problems } from "../problems.js";
import type { MarketDraft } from "../reading/market.js";

/** The warnings on the market as a whole. A front end shows them first. */
export const MARKET_DOUBTS: readonly string[] = ["capacity-assumed", "few-places", "choosers-chosen", "never-chosen"];

/** A remedy that brings one of these is offered only if there is no better one. */
export const SIGNS_OF_MISREADING = ["choosers-chosen", "scale-as-names", "numbers-as-names", "accepts-nobody"];

export function doubtMarket(input: InstanceInput, market: MarketDraft): Warning[] {
  const { a, b, tables, settings, nouns } = market;
  const problems = new Problems();
  const choosers = input.a.filter(({ max, preferences }) => max !== 0 && preferences?.length !== 0).length;
  const places = placesIn(input.b);
  const supply = `${counted(places, PLACES)} for ${counted(choosers, nouns.a ?? AGENTS.a)}`;
  if (
    settings.bMax === undefined &&
    b.max.length === 0 &&
    !input.b.some(({ max }) => max !== 1) &&
    !(tables.bPrefs && places >= choosers)
  ) {
    const remedies = [
      { option: "bMax", effect: "gives one max for all" },
      { option: "bQuotas", effect: "gives each its own" },
    ];
    problems.warn(
      NOWHERE,
      "capacity-assumed",
      `no capacity was given, so 1 was assumed for each ${b.one}: ${supply}`,
      remedies,
    );
  } else if (2 * places < choosers)
    problems.warn(NOWHERE, "few-places", `there ${places === 1 ? "is" : "are"} only ${supply}`);

  const selves = b.ids.filter((id) => /\p{L}/u.test(id) && a.has(id));
  if (selves.length > Math.max(1, b.count / 2) && !tables.bPrefs && !tables.bQuotas) {
    const message = `what is chosen, such as ${quote(selves[0])}, are the choosers themselves; each was read as a ${b.one} too, and nobody is paired off`;
    problems.warn(NOWHERE, "choosers-chosen", message);
  }

  const open = new Set(input.b.flatMap(({ id, max }) => (max === 0 ? [] : keyOf(id))));
  const unnamed = market.unchosen.map((agent) => b.ids[agent]).filter((id) => open.has(keyOf(id)));
  if (
    unnamed.length > 0 &&
    (market.hasFixedOptions || unnamed.length > Math.max(2, (3 * b.count) / 4)) &&
    choosers >= (market.hasFixedOptions ? 1 : b.count)
  ) {
    const message = `${listSome(unnamed.map(quote))} of ${tables.bQuotas ?? ""} ${unnamed.length === 1 ? "is" : "are"} nowhere in ${tables.aPrefs ?? ""}`;
    problems.warn(
      NOWHERE,
      "never-chosen",
      `${message}, so nobody ${market.hasFixedOptions ? "could choose" : "chose"} ${unnamed.length === 1 ? "it" : "them"}`,
    );
  }
  return problems.warnings();
}

const PLACES = { one: "place", many: "places" };
const AGENTS = { a: { one: "A-agent", many: "A-agents" }, b: { one: "B-agent", many: "B-agents" } };

function counted(count: number, { one, many }: Noun): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}

function placesIn(agents: readonly AgentInput[]): number {
  return agents.reduce((sum, { max = 1 }) => sum + max, 0);
}

/** "84 students, 12 courses, 200 places", with someone's first choices by which a user can tell a wrong reading. */
export function describeMarket({ input: { a, b }, nouns }: TableMarket): string {
  const taking = placesIn(a) === a.length ? "" : ` who take up to ${counted(placesIn(a), PLACES)}`;
  const counts = [
    counted(a.length, nouns.a ?? AGENTS.a) + taking,
    counted(b.length, nouns.b ?? AGENTS.b),
    counted(placesIn(b), PLACES),
  ];
  const { id, preferences = [] } = a.find((agent) => agent.preferences?.length) ?? {};
  const ties = preferences.slice(0, 3).map((tie) => listSome([tie].flat().map(quote), 2).replace('", "', '" = "'));
  return `${counts.join(", ")}${id === undefined ? "" : ` (${quote(id)}: ${ties.join(" > ")})`}`;
}
