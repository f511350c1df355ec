/** A column for each agent, with its choices below its name. */
import { NONE } from "@crsm/core";
import { ListWriter } from "./choices.js";
import type { Layout } from "./layout.js";
import { resolveOnce } from "./matrix.js";

export const listsDown: Layout = (preferences) => {
  const { table, own, other } = preferences;
  const columns = table.columns.filter(({ header }) => own.has(header));
  const holdsLists = columns.every((column) => column.isEmpty || (column.holdsNames(other) && !column.holdsValues));
  if (columns.length < 2 || !holdsLists || columns.every((column) => column.isEmpty)) return undefined;

  const used = table.columns.filter((column) => own.has(column.header) || column.holdsNames(other));
  for (const column of used) {
    const agent = resolveOnce(preferences, own, column.header, table.headerPlace(column));
    if (agent === NONE) continue;
    const list = new ListWriter(preferences, agent);
    for (let row = 0; row < table.rowCount; row++) {
      if (column.cell(row) !== "") list.add(column.raw(row), row, table.place(row, column));
    }
    own.lists[agent] = list.entries;
  }
  return { how: `one column for each ${own.one}, with its list from the top`, used };
};
