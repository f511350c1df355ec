/** Signs that a market was misread, whatever reading gave it. Each stops the run or warns, and names a remedy. */
import { type Agent, quote } from "@crsm/core";
import { parseNumber, parseOrdinal } from "../cells/numbers.js";
import { placeOnScale } from "../cells/scales.js";
import { isTotal, listSome } from "../cells/text.js";
import { NOWHERE } from "../problems.js";
import type { Assembled } from "../reading/assembled.js";
import type { MarketDraft } from "../reading/market.js";
import { renaming } from "../remedies/renaming.js";
import { slips } from "./names.js";

const MOST_COMPARED = 1000;

export function checkMarket(assembled: Assembled, market: MarketDraft): void {
  for (const check of [checkNames, checkTotals, checkReplacedRows, checkAcceptance, checkIdleRules])
    check(assembled, market);
  market.problems.throwIfAny();
}

/** With no table of B-agents to check against, whatever stands in a column of choices becomes one. */
function checkNames(_: Assembled, market: MarketDraft): void {
  const { b, problems, tables, offerings } = market;
  const copies = new Set([...offerings.values()].flat());
  const agents = [...b.ids.keys()].filter((agent) => agent >= b.listedInQuotas && !copies.has(agent));
  const list = (some: number[]): string => listSome(some.map((agent) => quote(b.ids[agent])));
  const listing = { option: "bQuotas", effect: "lists the right names" };

  const words = agents.filter((agent) => placeOnScale(b.ids[agent]) >= 0 || parseOrdinal(b.ids[agent]) >= 0);
  if (words.length > 1) {
    const message = `${list(words)} were each read as a ${b.one}, but look like the words of a scale`;
    const remedies = [
      { option: "scale", effect: "reads them as answers" },
      { option: "aLayout", value: "matrix" },
      listing,
    ];
    problems[words.length > b.count / 2 ? "fault" : "warn"](b.places[words[0]], "scale-as-names", message, remedies);
  }

  const numbers = agents.filter((agent) => !Number.isNaN(parseNumber(b.ids[agent])));
  if (numbers.length > 0 && b.ids.filter((id) => !/\d/.test(id)).length > (b.count - numbers.length) / 2) {
    const message = `${list(numbers)} ${numbers.length > 1 ? "are bare numbers" : "is a bare number"} among names, and may be no ${b.one}`;
    problems.warn(b.places[numbers[0]], "numbers-as-names", message, [{ option: "ignoreColumn" }, listing]);
  }

  if (tables.bQuotas || tables.bPrefs || b.count > MOST_COMPARED) return;
  let namers: Agent[][] | undefined;
  for (const [agent, twin] of slips(b, agents, agents)) {
    if (b.find(twin) < agent && !standSideBySide((namers ??= namersOf(market)), agent, b.find(twin)))
      problems.warn(b.places[agent], "similar-names", `${quote(b.ids[agent])} and ${quote(twin)} count as two`, [
        b.isRarer(agent, b.find(twin)) ? renaming(b.ids[agent], twin) : renaming(twin, b.ids[agent]),
        listing,
      ]);
  }
}

/** For each B-agent, the A-agents who list it or rule it out. */
function namersOf({ a, b, vetoes }: MarketDraft): Agent[][] {
  const namers = b.ids.map((): Agent[] => []);
  for (const agent of a.ids.keys())
    for (const others of [a.lists[agent]?.others ?? [], vetoes[agent] ?? []])
      for (const other of others) namers[other].push(agent);
  return namers;
}

/** A slip stands in place of the right name. Two names that most of the same A-agents have are two agents. */
function standSideBySide(namers: readonly Agent[][], x: Agent, y: Agent): boolean {
  const ofX = new Set(namers[x]);
  const both = namers[y].filter((agent) => ofX.has(agent)).length;
  return both > Math.max(2, Math.min(ofX.size, namers[y].length)) / 2;
}

/** A saved reading takes every new row for data, and a guess knows a total only by its name. */
function checkTotals(_: Assembled, { a, b, problems, unchosen }: MarketDraft): void {
  for (const roster of [a, b].filter(({ exact }) => !exact)) {
    const last = (roster.listedInQuotas || roster.count) - 1;
    if (last < 2 || (roster === b && !unchosen.includes(last))) continue;
    const isSum = roster.max[last] === roster.max.slice(0, last).reduce((sum = 0, max = 0) => sum + max, 0);
    const isNamed = isTotal(roster.ids[last]);
    const message = `${quote(roster.ids[last])} seems to be a row of totals, and no ${roster.one}; delete the row, or have it skipped`;
    if (isSum && isNamed) problems.fault(roster.places[last], "total-row", message);
    else if (isNamed || (isSum && last > 2))
      problems.warn(roster.places[last], "total-row", message, [{ option: "row" }]);
  }
}

function checkReplacedRows(_: Assembled, { a, replacedRows, problems, tables }: MarketDraft): void {
  if (replacedRows < 3 || replacedRows < a.count / 4) return;
  const message = `${replacedRows} rows of ${tables.aPrefs ?? ""} were dropped as earlier responses, which is many: the ids may not tell one ${a.one} from another`;
  problems.warn(NOWHERE, "many-repeats", message, [
    { option: "aId" },
    { option: "repeats", value: "apart", effect: "takes each row for another person" },
  ]);
}

function checkAcceptance(assembled: Assembled, { problems, tables }: MarketDraft): void {
  for (const side of ["a", "b"] as const) {
    const [agents, table] = [assembled.outline[side], tables[`${side}Prefs`]];
    if (table === undefined || agents.length === 0) continue;
    if (agents.some((_, agent) => assembled.listsOf(side).listOf(agent)?.length !== 0)) continue;
    const message = `as ${table} was read, side ${side.toUpperCase()} accepts nobody`;
    problems.warn(NOWHERE, "accepts-nobody", message, [{ option: `${side}Layout` }, { option: `${side}Values` }]);
  }
}

/** A rule that can never bind is a sign that something else was left out. */
function checkIdleRules({ outline: { a, b, slots = [], groups = [] } }: Assembled, { problems }: MarketDraft): void {
  if (
    slots.length > 0 &&
    a.every(({ max = 1 }) => max <= 1) &&
    slots.every(({ min = 0, max = 1 }) => min === 0 && max > 0)
  )
    problems.warn(NOWHERE, "idle-rule", "the slots have no effect, since nobody takes more than one place", [
      { option: "aMax" },
    ]);
  if (b.some(({ optional }) => optional) && b.every(({ optional, min = 0 }) => !optional || min === 0))
    problems.warn(NOWHERE, "idle-rule", "nothing can be cancelled, since all that are optional have min 0", [
      { option: "bMin" },
    ]);
  if (
    groups.length > 0 &&
    groups.every(({ min = 0, max, preferences }) => min === 0 && max === undefined && !preferences)
  )
    problems.warn(NOWHERE, "idle-rule", "the groups have no effect, since none has a min or a max");
}
