/** A market that is absurd has probably been misread. These warnings come before all others. */
import { quote, type Warning, writtenList } from "@crsm/core";
import { keyOf, listSome } from "../cells/text.js";
import type { Noun, ReadMarket } from "../options.js";
import { NOWHERE, Problems } from "../problems.js";
import type { Assembled } from "../reading/assembled.js";
import type { MarketDraft } from "../reading/market.js";

/** The warnings on the market as a whole. A front end shows them first. */
export const MARKET_DOUBTS: readonly string[] = ["capacity-assumed", "few-places", "choosers-chosen", "never-chosen"];

/** A remedy that brings one of these is offered only if there is no better one. */
export const SIGNS_OF_MISREADING = ["choosers-chosen", "scale-as-names", "numbers-as-names", "accepts-nobody"];

export function doubtMarket(assembled: Assembled, market: MarketDraft): Warning[] {
  const { a, b, tables, settings, nouns } = market;
  const [problems, input, lists] = [new Problems(), assembled.outline, assembled.listsOf("a")];
  const choosers = input.a.filter(({ max }, agent) => max !== 0 && lists.listOf(agent)?.length).length;
  const places = input.b.reduce((sum, { max = 1 }) => sum + max, 0);
  const which = choosers < input.a.length ? ` that can be placed, of ${input.a.length.toLocaleString("en")}` : "";
  const supply = `${counted(places, PLACES)} for ${counted(choosers, nouns.a ?? AGENTS.a)}${which}`;
  const isAssumed = settings.bMax === undefined && b.max.length === 0 && input.b.every(({ max }) => max === 1);
  // Where both sides rank and there are places for all, one each is what is meant.
  if (isAssumed && choosers > 1 && !(tables.bPrefs && places >= choosers)) {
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

/** "84 students, 12 courses, 200 places", with someone's first choices by which a user can tell a wrong reading. */
export function describeMarket({ instance, nouns }: ReadMarket): string {
  const { a, b } = instance;
  const [wanted, places] = [a, b].map(({ max }) => max.reduce((x, y) => x + y, 0));
  const taking = wanted === a.count ? "" : ` who take up to ${counted(wanted, PLACES)}`;
  const counts = `${counted(a.count, nouns.a ?? AGENTS.a)}${taking}, ${counted(b.count, nouns.b ?? AGENTS.b)}, ${counted(places, PLACES)}`;
  if (instance.edgeCount === 0) return counts;
  const ties = writtenList(instance, "a", a.agent[0]).slice(0, 3);
  const words = ties.map((tie) =>
    [...tie.slice(0, 2).map(quote), ...(tie.length > 2 ? [`${tie.length - 2} more`] : [])].join(" = "),
  );
  return `${counts} (${quote(a.ids[a.agent[0]])}: ${words.join(" > ")})`;
}
