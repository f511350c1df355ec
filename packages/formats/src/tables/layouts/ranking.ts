/** One ranking of side A, such as a table of grades, that serves every B-agent. */
import { NONE } from "@crsm/core";
import { namesAside, namesId, namesValue, subjectOf } from "../cells/headers.js";
import { refuse } from "../refuse.js";
import type { Entries } from "../roster.js";
import { type Column, listColumns } from "../table/column.js";
import { idColumn } from "../table/id-column.js";
import { type Layout, type Preferences, without } from "./layout.js";
import { resolveOnce } from "./matrix.js";
import { Values } from "./values.js";

export const ranking: Layout = (preferences, forced) => {
  const { table, own, other, draft } = preferences;
  const titled = table.columns.filter(
    (column) => namesValue(column.header) && !(column.holdsNames(other) && !column.holdsValues),
  );
  const rest = without(table.columns, titled);
  if (own.side === "a" || !(forced || looksLikeRanking(preferences, rest))) return undefined;

  const id = idColumn(table, rest, other, draft);
  const value = valueColumn(preferences, titled, without(rest, [id]));
  const used = value ? [id, value] : [id];
  const values = new Values(preferences);
  const list: Entries = { others: [], keys: [] };
  for (let row = 0; row < table.rowCount; row++) {
    if (table.isRemark(row, used)) continue;
    const agent = resolveOnce(preferences, other, id.raw(row), table.place(row, id));
    const key = value ? values.read(row, value) : row;
    if (agent === NONE || Number.isNaN(key)) continue;
    list.others.push(agent);
    list.keys.push(key);
  }
  const order = value ? `by ${values.settle([list], value.header)} in ${value.label}` : "best first";
  if (!value && !forced && table.columns.length > 1) {
    draft.repairs.note(
      "order-assumed",
      () => `${table.name}: no column holds a rank or score, so the first row was taken as the best`,
    );
  }
  draft.bRanksEveryone = true;
  for (let agent = 0; agent < own.count; agent++) own.lists[agent] = list;
  return { how: `one ranking for every ${own.one}, of column ${id.label}, ${order}`, used };
};

/** One column names side A, and no other names side B. */
function looksLikeRanking({ table, own, other, draft }: Preferences, columns: Column[]): boolean {
  // Where both sides have numbers for ids, a B-agent's row shows by its header or by its list of numbers.
  const isTitled = ({ header }: Column): boolean =>
    own.subject !== undefined && own.subject !== other.subject && subjectOf(header) === own.subject;
  const hasLists = table.columns.some(
    (column) => !column.holdsValues && column.share((cell) => /^\d[\d ;,>=]*$/.test(cell)) === 1,
  );
  if (columns.some((column) => column.holdsNames(own) && (hasLists || isTitled(column)))) return false;
  const ids = columns.filter((column) =>
    column.holdsValues ? column.holdsNames(other) && !column.repeats : column.shareIn(other) > 0,
  );
  const isScored = table.columns.length === 2 && (draft.options.bValues ?? draft.options.values) !== undefined;
  const owners = columns.filter(
    (column) =>
      column.holdsNames(own) &&
      !(column.holdsValues && (namesAside(column.header) || (isScored && !namesId(column.header)))),
  );
  return ids.length > 0 && ids.every((id) => owners.every((owner) => owner === id));
}

function valueColumn({ table }: Preferences, titled: Column[], rest: Column[]): Column | undefined {
  const numeric = rest.filter((column) => column.holdsValues && !namesId(column.header));
  const found = [
    titled.filter((column) => column.holdsValues),
    titled,
    numeric.filter(({ header }) => !namesAside(header)),
    numeric,
  ].find((columns) => columns.length > 0);
  if (found && found.length > 1) {
    refuse(table.name, `the ranking could be in column ${listColumns(found)}; drop the others with --ignore-column`);
  }
  return found?.[0];
}
