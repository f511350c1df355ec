import { namesAside, namesForbidden, namesId, namesList, namesPin, quotaNamed } from "../cells/headers.js";
import { splitList } from "../cells/split-list.js";
import { type Column, without } from "../table/column.js";
import { describesResponse, listsFewNames } from "./contents.js";
import type { Context } from "./guess.js";

/** The columns whose cells seem to name the other side's agents, one or several each. */
export function nameColumns(context: Context): Column[] {
  const { table, columns, ownId } = context;
  const id = ownId ?? columns.find(({ header }) => namesId(header)) ?? columns[0];
  const rest = without(columns, [id]).filter(
    (column) =>
      !namesForbidden(column.header) &&
      !namesPin(column.header) &&
      (!describesResponse(column) || column.holdsNames(context.other)),
  );
  if (!table.hasHeader) return rest;
  const found = headed(context, rest);
  // A header such as "Choices" may stand over several columns.
  return rest.filter(
    (column) => found.includes(column) || (column.header === "" && column.index > (found.at(0)?.index ?? Infinity)),
  );
}

/** Known names tell best, then a header such as "Preferences", then being the only text or holding separators. */
function headed({ other, layout }: Context, columns: Column[]): Column[] {
  const candidates = columns.filter(
    (column) =>
      !quotaNamed(column.header) || namesList(column.header) || column.share((cell) => /\p{L},/u.test(cell)) > 0,
  );
  const plain = candidates.filter(({ header }) => !namesAside(header));
  const listsNames = (cell: string): boolean =>
    other.count > 0 &&
    splitList(cell, other)
      .flat()
      .some((name) => other.has(name));
  const known = candidates.filter(
    (column) => (plain.includes(column) || !column.holdsValues) && column.share(listsNames) >= 0.5,
  );
  const titled = plain.filter((column) => namesList(column.header) && (!column.holdsValues || known.includes(column)));
  if (titled.length === 1 && titled[0].share((cell) => listsNames(cell) && !other.has(cell)) > 0) return titled;
  if (known.length > 0) return known;
  if (titled.length > 0) return titled;

  const text = plain.filter((column) => layout !== undefined || !column.holdsValues);
  if (layout || text.length === 1) return text;
  const lists = text.filter((column) => !namesId(column.header));
  const separated = (mark: RegExp, least: number): Column[] =>
    lists.filter((column) => column.share((cell) => mark.test(cell)) > least);
  const byCommas = separated(/,/, 0.5).filter((column) => listsFewNames(column, other));
  return [separated(/[;|>]|\} ?\{/, 0), byCommas].find(({ length }) => length > 0) ?? [];
}
