/** The tables that hold nothing but lists of people, or categories. */
import { type CategoryLimit, NONE, quote } from "@crsm/core";
import { parseNumber } from "../cells/numbers.js";
import { keyOf, parseYesNo } from "../cells/text.js";
import { defined } from "../reading/edits.js";
import type { FittedTable } from "../reading/fit.js";
import type { MarketDraft } from "../reading/market.js";
import { renamerOrDropper } from "../remedies/renaming.js";
import { type Column, listColumns } from "../table/column.js";
import type { ListDraft, ListedCategory, ListRule } from "./draft.js";
import { namesAList } from "./labels.js";

/** A list in each row. Rows that have one name, such as a team's, are one list. */
export function readLists(fitted: FittedTable, { people, problems, settings }: MarketDraft, rule: ListRule): string {
  const { table } = fitted;
  fitted.needed("members");
  const [members, partners] = (["members", "partner"] as const).map((role) => fitted.all(role).map((it) => it.column));
  const [id, before] = [fitted.one("id"), people.lists[rule].length];
  const meant = renamerOrDropper(settings.rename);
  for (const row of fitted.rows([...members, ...partners], problems)) {
    const cellsIn = (columns: readonly Column[]): ListDraft["cells"] =>
      columns.flatMap((column) => (column.raw(row) ? { text: column.raw(row), place: table.place(row, column) } : []));
    const [label, place] = [meant(id?.cell(row) ?? ""), table.place(row)];
    if (namesAList(label) && partners.length === 0)
      people.listFor(rule, table.name, keyOf(label), label, place).cells.push(...cellsIn(members));
    else
      people.lists[rule].push({
        ...{ place, agents: [], cells: cellsIn(members) },
        ...(partners.length > 0 && { partners: cellsIn(partners) }),
      });
  }
  const count = people.lists[rule].length - before;
  const lists = `${count} ${count === 1 ? "list" : "lists"} of those who ${rule === "apart" ? "stay apart" : "go together"}`;
  return `${lists}, in ${listColumns([...members, ...partners])}${id ? `, named in ${id.label}` : ""}`;
}

/** A row names a category, and gives a member, its limit, or the limit that one B-agent has of its own. */
export function readCategories(fitted: FittedTable, { people, problems, a, b }: MarketDraft): string {
  const { table } = fitted;
  const id = fitted.needed("id");
  const [member, owner] = [fitted.one("members"), fitted.one("partner")];
  for (let row = 0; row < table.rowCount; row++) {
    const [name, place, limit] = [id.raw(row), table.place(row), limitIn(fitted, row, problems)];
    if (name === "") problems.fault(place, "missing-id", "the category is missing");
    const category: ListedCategory = people.categories.get(name) ?? {
      place,
      limit: {},
      members: new Set(),
      own: new Map(),
    };
    people.categories.set(name, category);
    if (member?.raw(row)) category.members.add(a.resolve(member.raw(row), table.place(row, member)));
    const agent = owner?.raw(row) ? b.resolve(owner.raw(row), table.place(row, owner)) : NONE;
    const earlier = (agent === NONE ? category.limit : category.own.get(agent)) ?? {};
    const merged = { ...limit, ...earlier };
    if (Object.entries(limit).some(([field, value]) => merged[field as keyof CategoryLimit] !== value))
      problems.fault(place, "conflicting-quota", `an earlier row gives ${quote(name)} another limit`);
    if (agent === NONE) category.limit = merged;
    else category.own.set(agent, merged);
  }
  return `categories in column ${id.label}, with their members and limits`;
}

function limitIn(fitted: FittedTable, row: number, problems: MarketDraft["problems"]): CategoryLimit {
  const read = <T>(role: keyof CategoryLimit, parse: (text: string) => T | undefined, what: string): T | undefined => {
    const column = fitted.one(role);
    if (!column?.isFilled(row)) return undefined;
    const value = parse(column.cell(row));
    if (value === undefined)
      problems.fault(fitted.table.place(row, column), "bad-value", `${quote(column.cell(row))} is not ${what}`);
    return value;
  };
  const whole = (text: string): number | undefined => (/^\d{1,15}(?:\.0)?$/.test(text) ? parseNumber(text) : undefined);
  const [min, max] = (["min", "max"] as const).map((bound) => read(bound, whole, "a whole number from 0 up"));
  return defined({ min, max, optional: read("optional", parseYesNo, "yes or no") });
}
