/** Names that only one of two tables has may be absent people, or one person spelled in two ways. */
import { type Agent, quote } from "@crsm/core";
import type { Draft } from "./draft.js";
import type { Roster } from "./roster.js";
import { Speller } from "./spelling.js";

const MOST_COMPARED = 1000;

/** After a table that could add names to `roster`, reports those that look like slips. */
export function checkStrangers(table: string, roster: Roster, draft: Draft): void {
  const { firstNew, ids, named, side } = roster;
  if (firstNew === 0 || named.size === 0) return;
  const agents = ids.map((_, agent) => agent);
  const added = agents.slice(firstNew);
  const absent = agents.filter((agent) => agent < firstNew && !named.has(agent));
  if (added.length > 0 && absent.length === firstNew) {
    const fault = `no ${roster.one} here is one of those in the other tables, such as ${quote(ids[0])}`;
    draft.faults.fail(table, `${fault}; if the ids are in another column, name it with --${side}-id`);
  }
  const report = (suspects: Agent[], among: Agent[]): void => {
    const speller = new Speller(suspects.length > 0 ? among.map((agent) => ids[agent]) : []);
    for (const agent of suspects) {
      const meant = speller.slipFor(ids[agent]);
      if (meant === undefined) continue;
      const remedy = `Did you mean ${quote(meant)}? If they are two, list both in --${side}-quotas.`;
      draft.faults.add(roster.places[agent](), `no other table has the ${roster.one} ${quote(ids[agent])}. ${remedy}`);
    }
  };
  // An A-agent is named once in a table, so a slip leaves the right name absent. A B-agent is named by many.
  report(added, side === "a" ? absent : agents.slice(0, firstNew));
  if (side === "b" && !draft.tables.bQuotas)
    report(
      absent,
      agents.filter((agent) => agent < firstNew && named.has(agent)),
    );
}

/** With no table of B-agents to check against, a misspelt choice becomes an agent of its own. */
export function noteSimilarNames({ b, repairs }: Draft): void {
  if (b.count > MOST_COMPARED) return;
  const speller = new Speller(b.ids);
  for (const [agent, id] of b.ids.entries()) {
    const twin = speller.slipFor(id);
    if (twin === undefined || b.find(twin) > agent) continue;
    repairs.note(
      "similar-names",
      () => `${b.places[agent]()}: ${quote(id)} and ${quote(twin)} count as two; --b-quotas can list the right names`,
    );
  }
}
