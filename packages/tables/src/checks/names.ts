/** Names that only one of two tables has may be absent people, or one person spelled in two ways. */
import { type Agent, quote } from "@crsm/core";
import { Speller } from "../cells/spelling.js";
import type { Place } from "../problems.js";
import type { MarketDraft } from "../reading/market.js";
import type { TablePurpose } from "../reading/reading.js";
import { renaming } from "../remedies/renaming.js";
import type { Roster } from "../table/roster.js";

/** Judges the names that the table just read has added, or has left out. */
export function checkNewNames(purpose: TablePurpose, table: Place, market: MarketDraft): void {
  const { a, b, groups, tables } = market;
  // A table of the whole cohort may include people who did not answer. A B-agent's own list may not.
  if (purpose === "bPrefs" && !market.bRanksEveryone && !market.ranking)
    a.rejectNew(tables.aQuotas ?? tables.aPrefs ?? "");
  if (purpose === "groupPrefs") groups.rejectNew(tables.groups ?? "the groups");
  market.problems.throwIfAny();
  if (purpose === "aPrefs" || purpose === "bPrefs") for (const roster of [a, b]) checkSlips(roster, table, market);
  if (purpose === "groups") checkGroups(table, market);
}

function checkSlips(roster: Roster, table: Place, { problems, tables, offerings }: MarketDraft): void {
  const { earlier, ids, named, side } = roster;
  if (earlier === 0 || named.size === 0) return;
  const copies = new Set(side === "b" ? [...offerings.values()].flat() : []);
  const agents = [...ids.keys()].filter((agent) => !copies.has(agent));
  const [known, added] = [agents.filter((agent) => agent < earlier), agents.filter((agent) => agent >= earlier)];
  const absent = known.filter((agent) => !named.has(agent));
  if (added.length > 0 && absent.length === known.length) {
    const message = `no ${roster.one} here is one of those in the other tables, such as ${quote(ids[0])}`;
    return problems.fault(table, "no-shared-ids", message, [
      { option: `${side}Id`, effect: "takes the ids from another column" },
    ]);
  }
  const report = (suspects: Agent[], among: Agent[]): void => {
    for (const [agent, meant] of slips(roster, suspects, among)) {
      const message = `no other table has the ${roster.one} ${quote(ids[agent])}. Did you mean ${quote(meant)}?`;
      problems.fault(roster.places[agent], "unknown-id", message, [
        renaming(ids[agent], meant),
        { option: `${side}Quotas`, effect: "can list both, if they are two" },
      ]);
    }
  };
  // An A-agent is named once in a table, so a slip leaves the right name absent. A B-agent is named by many.
  report(added, side === "a" ? absent : known);
  if (side === "b" && !tables.bQuotas)
    report(
      absent,
      known.filter((agent) => named.has(agent)),
    );
}

/** A group that only the B-agents' own column names has no limit, which a slip must not bring about. */
function checkGroups(table: Place, { groups, problems }: MarketDraft): void {
  const absent = [...groups.ids.keys()].filter((group) => !groups.named.has(group));
  const meant = slips(groups, absent, [...groups.named]);
  for (const group of absent) {
    const [message, slip] = [`there is no group ${quote(groups.ids[group])} in ${table().place}`, meant.get(group)];
    const hint =
      slip === undefined ? "Add it there, with a blank max if it has no limit." : `Did you mean ${quote(slip)}?`;
    problems.fault(
      groups.places[group],
      "unknown-id",
      `${message}. ${hint}`,
      slip ? [renaming(groups.ids[group], slip)] : [],
    );
  }
}

export function slips({ ids }: Roster, suspects: readonly Agent[], among: readonly Agent[]): Map<Agent, string> {
  const speller = new Speller(suspects.length > 0 ? among.map((agent) => ids[agent]) : []);
  const found = suspects.map((agent) => [agent, speller.slipFor(ids[agent])] as const);
  return new Map(found.filter((entry): entry is [Agent, string] => entry[1] !== undefined));
}
