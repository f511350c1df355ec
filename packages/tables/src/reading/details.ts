/** What a row says of its agent beside the preferences: quotas, an address, a priority, rules. */
import { type Agent, NONE, quote } from "@crsm/core";
import { subjectOf } from "../cells/headers.js";
import { mayBeThousands, parseNumber } from "../cells/numbers.js";
import { splitList } from "../cells/split-list.js";
import { isEmail, isNoAnswer, listSome, parseYesNo, tidy } from "../cells/text.js";
import { readPeopleColumns } from "../people/read-columns.js";
import { refuse } from "../problems.js";
import { type Column, listColumns } from "../table/column.js";
import type { Roster } from "../table/roster.js";
import { type FittedTable, joined, type ReadColumn } from "./fit.js";
import type { AgentRows, MarketDraft } from "./market.js";
import { PEOPLE_ROLES } from "./roles.js";
import { readSlots } from "./slots.js";
import { Values } from "./values.js";

const DESCRIBED = [
  "name",
  "email",
  "min",
  "max",
  "period",
  "group",
  "members",
  "slots",
  "labels",
  "optional",
  "responded",
  ...PEOPLE_ROLES.a,
  ...PEOPLE_ROLES.b,
] as const;

/** Reads those columns, and says which they are. The rows are about the agents of `own`. */
export function readDetails(
  fitted: FittedTable,
  market: MarketDraft,
  rows: AgentRows,
  own = market.rostersFor(fitted.reading.purpose)[0],
): string[] {
  const { table } = fitted;
  const [min, max, group, email] = (["min", "max", "group", "email"] as const).map((role) => fitted.one(role));
  const mayHoldAddresses = ({ column }: ReadColumn): boolean => column.share(isEmail) > 0;
  const addresses =
    own === market.a
      ? fitted
          .all("email", "id")
          .filter(mayHoldAddresses)
          .map(({ column }) => column)
          .sort((x, y) => Number(y === email) - Number(x === email))
      : [];
  const members = fitted.all("members");
  for (const [agent, row] of (min ?? max ?? group ?? members.at(0)) ? rows : []) {
    if (min ?? max) readQuotas(fitted, market, { min, max }, own, agent, row);
    if (group && !isBlank(group, row)) {
      const place = table.place(row, group);
      for (const name of market.groups.exact ? [group.raw(row)] : group.cell(row).split(/ *[;|\n] */))
        market.links.groups.push({ owner: market.groups.resolve(name, place), b: agent, place });
    }
    for (const { column } of members) {
      const place = table.place(row, column);
      for (const name of namesIn(column, row, market.b)) {
        market.links[own === market.slots ? "slots" : "groups"].push({
          owner: agent,
          b: market.b.resolve(name, place),
          place,
        });
      }
    }
  }
  readNames(fitted, rows, own);
  if (addresses.length > 0) market.addresses.push({ columns: addresses, rows });
  if (group) market.groups.subject ??= subjectOf(group.header);
  for (const role of ["optional", "responded"] as const) readYesNo(fitted, market, rows, role);
  readSlots(fitted, market, rows);
  if (own === market[own.side]) {
    readPeopleColumns(fitted, market, rows, own.side);
    market.described.push({ side: own.side, fitted, rows });
  }
  const described = DESCRIBED.map((role) => [role, listColumns(fitted.all(role).map(({ column }) => column))]);
  return [
    ...described.flatMap(([role, labels]) => (labels ? `${role} in ${labels}` : [])),
    ...readPriority(fitted, market, rows),
  ];
}

function readNames(fitted: FittedTable, rows: AgentRows, own: Roster): void {
  const name = joined([...fitted.all("name"), ...fitted.all("id").filter(({ shown }) => shown)]);
  const mark = joined(fitted.all("id").filter(({ shown }) => !shown));
  if (!name || !mark) return;
  const named = rows.filter(([agent, row]) => agent !== NONE && name.isFilled(row));
  own.showAs(new Map(named.map(([agent, row]) => [agent, { name: tidy(name.cell(row)), mark: mark.cell(row) }])));
}

/** The known names in a cell that may list several. */
export function namesIn(column: Column, row: number, roster: Roster): string[] {
  if (roster.has(column.raw(row))) return [column.raw(row)];
  return isBlank(column, row) ? [] : splitList(column.cell(row), roster).flat();
}

export function isBlank(column: Column, row: number): boolean {
  return column.cell(row) === "" || isNoAnswer(column.cell(row));
}

/** A max such as "2-5" gives both quotas. */
function readQuotas(
  fitted: FittedTable,
  market: MarketDraft,
  columns: { min?: Column; max?: Column },
  own: Roster,
  agent: Agent,
  row: number,
): void {
  const { problems, settings } = market;
  const range = columns.min ? null : /^(\d+) ?(?:[-–]|to) ?(\d+)$/.exec(columns.max?.cell(row) ?? "");
  for (const [i, bound] of (["min", "max"] as const).entries()) {
    const column = range ? columns.max : columns[bound];
    if (!column || agent === NONE) continue;
    const [text, place] = [range?.[i + 1] ?? column.cell(row), fitted.table.place(row, column)];
    const parts = column.parts.filter((part) => part.isFilled(row));
    const quota =
      parts.length > 1 ? parts.reduce((sum, part) => sum + parseNumber(part.cell(row)), 0) : parseNumber(text);
    if (text === "" || isNoAnswer(text)) {
      if (text !== "") problems.warn(place, "no-answer", `${quote(text)} was read as a blank`);
      const option = `${own.side}Max` as const;
      if (bound === "max" && own === market[own.side] && settings[option] === undefined && !column.isEmpty)
        problems.warn(place, "blank-quota", "no max is given, so the default holds", [{ option }]);
    } else if (!Number.isSafeInteger(quota) || quota < 0)
      problems.fault(place, "bad-quota", `${quote(text)} is not a whole number from 0 up`);
    else if (mayBeThousands(text))
      problems.fault(place, "ambiguous-number", `${quote(text)} can be read in two ways; write it with digits only`);
    else if ((own[bound][agent] ??= quota) !== quota)
      problems.fault(
        place,
        "conflicting-quota",
        `${quota} is not the ${bound} that ${own.places[agent]().place} gives`,
      );
  }
}

function readYesNo(fitted: FittedTable, market: MarketDraft, rows: AgentRows, role: "optional" | "responded"): void {
  const column = fitted.one(role);
  if (!column) return;
  for (const [agent, row] of rows) {
    const text = column.cell(row);
    const answer = text.toLowerCase() === role || parseYesNo(text);
    if (answer !== undefined) market[role].set(agent, answer);
    else if (text !== "")
      market.problems.fault(fitted.table.place(row, column), "bad-value", `${quote(text)} is neither yes nor no`);
  }
}

/** Nobody is unacceptable for a lack of priority: those who have none come last. */
function readPriority(fitted: FittedTable, market: MarketDraft, rows: AgentRows): string[] {
  const read = fitted.all("priority").at(0);
  if (!read) return [];
  const { table } = fitted;
  if (!read.scale && !read.column.isEmpty && !read.column.holdsValues) {
    const message = `it holds words such as ${listSome(read.column.texts.map(quote))}; say in which order they come, best first`;
    refuse(table.placeAt(undefined, read.column), "unknown-scale", message, [{ option: "scale" }]);
  }
  const values = new Values(table, [read.column], read, market.problems, -Infinity);
  const keys = rows.map(([, row]) => {
    const key = values.key(row, read.column);
    if (!Number.isFinite(key))
      market.problems.warn(table.place(row, read.column), "blank-priority", "there is no priority, so it is the last");
    return Number.isNaN(key) ? Infinity : key;
  });
  market.ranking = { others: rows.map(([agent]) => agent), keys, acceptsRest: true };
  return [`priority by ${values.finish("b")} in ${read.column.label}`];
}
