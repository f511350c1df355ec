/** Teams, and people who are kept apart. These are rules, so each name must be beyond doubt. */
import { quote } from "@crsm/core";
import { Speller } from "../cells/spelling.js";
import { listSome } from "../cells/text.js";
import type { MarketDraft } from "../reading/market.js";
import { dropping, renaming } from "../remedies/renaming.js";
import type { Directory } from "./directory.js";
import type { ListDraft, ListRule } from "./draft.js";

/** The lists of two or more, by id. One that is given twice, as when two name each other, counts once. */
export function listsOf(market: MarketDraft, rule: ListRule, directory: Directory): string[][] {
  const { a, people, problems } = market;
  const lists = new Map<string, string[]>();
  for (const { place, agents, cells, partners } of people.lists[rule]) {
    const own = [...agents.map((agent) => a.ids[agent]), ...idsIn(cells, market, directory)];
    const others = idsIn(partners ?? [], market, directory);
    const all = partners && rule === "apart" ? others.map((other) => [...own, other]) : [[...own, ...others]];
    for (const ids of all.map((list) => [...new Set(list)])) {
      const key = JSON.stringify(ids.toSorted());
      if (ids.length === 1 && cells.length > 0)
        problems.warn(place, "list-of-one", `${quote(ids[0])} is alone in this list, so it has no effect`);
      if (ids.length < 2 || lists.has(key)) continue;
      lists.set(key, ids);
      people.resolved[rule].push({ ids, place });
    }
  }
  doubtLabels(market, rule);
  return [...lists.values()];
}

function idsIn(cells: ListDraft["cells"], { a, problems, tables }: MarketDraft, directory: Directory): string[] {
  return cells.flatMap(({ text: cell, place }) =>
    directory.namedIn(cell).flatMap(({ text, ids, isPartial }) => {
      if (ids.length === 1 && !isPartial) return ids;
      const meant = ids.length > 1 ? undefined : (ids.at(0) ?? directory.suggestion(text));
      const message =
        ids.length > 1
          ? `${quote(text)} could be any of ${listSome(ids.map(quote))}; write which`
          : `there is no ${a.one} ${quote(text)} in ${tables.aPrefs ?? "the market"}.${meant ? ` Did you mean ${quote(meant)}?` : ""}`;
      const roll =
        tables.aPrefs && ids.length === 0 ? [{ option: "aQuotas", effect: "can list those who did not answer" }] : [];
      const drop = ids.length === 0 ? [dropping(text)] : [];
      problems.fault(place, "unknown-id", message, meant ? [renaming(text, meant), ...drop] : [...drop, ...roll]);
      return [];
    }),
  );
}

/** A misspelt name of a team would leave someone out of it. */
function doubtLabels({ people, problems }: MarketDraft, rule: ListRule): void {
  const lists = [...people.labelled.values()].filter((list) => list.rule === rule);
  const alone = lists.filter(({ agents }) => new Set(agents).size === 1);
  const speller = new Speller(alone.length > 0 ? lists.map(({ label }) => label) : []);
  for (const { label, place } of alone) {
    const meant = speller.slipFor(label);
    if (meant === undefined) continue;
    problems.warn(place, "similar-names", `${quote(label)} and ${quote(meant)} count as two`, [renaming(label, meant)]);
  }
  if (alone.length > 0 && alone.length === lists.length)
    problems.warn(alone[0].place, "idle-rule", `no two rows have the same here, so nobody is kept ${rule} by it`);
}
