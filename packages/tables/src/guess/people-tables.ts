/** The tables of lists of people, and of categories. They come last, so the names are known. */
import { quote } from "@crsm/core";
import { isLabel, namesAside, saying } from "../cells/headers.js";
import { filledCells, keyOf, shapeOf } from "../cells/text.js";
import { Directory } from "../people/directory.js";
import { CATEGORY_HEADERS } from "../people/written.js";
import { defined } from "../reading/edits.js";
import type { ColumnRole, TablePurpose, TableReading } from "../reading/reading.js";
import { declaringRow } from "../remedies/remedy.js";
import type { Column } from "../table/column.js";
import { type FiledSheet, type Frame, Table } from "../table/table.js";
import { Doubts } from "./guess.js";
import { namesTeam } from "./people.js";
import type { GuessedTable, Setting } from "./table.js";

const namesPeople = saying(
  "names?|members?|together|apart|with|from|who|people|partners?|first|second|person|students?|pupils?",
);
const namesOpponents = saying("from|not with|avoid");

export function guessPeopleTable(source: FiledSheet, purpose: TablePurpose, setting: Setting): GuessedTable {
  const { a, overrides } = setting;
  const doubts = new Doubts();
  const directory = new Directory(
    a.ids.map((id) => [id, id]),
    a,
    setting.options.rename,
  );
  const namesSomeone = (cell: string): boolean => directory.namedIn(cell).some(({ ids }) => ids.length > 0);
  const [frame, ...more] = [source, ...(source.continued ?? [])].map((sheet) => {
    return {
      file: sheet.file,
      ...(sheet.sheet.name && { sheet: sheet.sheet.name }),
      ...frameOf(sheet, purpose, namesSomeone, setting),
    };
  });
  const table = new Table(source, { ...frame, ...(more.length > 0 && { continued: more }), exactIds: a.exact });
  const given = overrides.roles(table, purpose);
  const columns = table.columns.filter((column) => !given.has(column));
  // If a leaver's name were taken for a list's, all who were kept from them would be kept from each other.
  const shapes = new Set(purpose === "apart" ? a.ids.map(shapeOf) : []);
  const mayBeName = (cell: string): boolean =>
    namesSomeone(cell) ||
    directory.resembles(cell) ||
    (shapes.has(shapeOf(cell)) && !/^\p{Ll}|(?:^| )\p{L}$/u.test(cell));
  const roles = purpose === "categories" ? categoryRoles(columns) : listRoles(table, columns, namesSomeone, mayBeName);

  for (const column of columns.filter((it) => !it.isEmpty)) {
    if (roles.get(column) === "id" && !table.hasHeader)
      doubts.warn(
        table.place(),
        "labels-assumed",
        `column ${column.label} names nobody, and was read as the lists' names`,
        [{ option: "ignoreColumn", value: column.name }],
      );
    if (!roles.has(column) && !namesAside(column.header))
      doubts.warn(
        table.place(),
        "unread-column",
        `column ${column.label}, with ${quote(column.sample[0])}, was not read`,
        [{ option: "ignoreColumn", value: column.name }],
      );
  }
  for (const { row, text } of frame.skippedRows.filter((it) => !overrides.rowsOf(source, false).has(it.row)))
    doubts.warn(
      table.placeAt(row),
      text.startsWith("#") ? "comment-row" : "title-row",
      `${quote(text)} is not data, and the row was skipped`,
      [declaringRow(source, row, "data", "reads it")],
    );
  const reading: TableReading = defined({
    purpose,
    ...frame,
    continued: table.frame.continued,
    layout: "rows",
    exactIds: a.exact || undefined,
    columns: table.columns.map((it) => ({ index: it.index, header: it.header, role: roles.get(it) ?? "ignore" })),
  });
  return { table, reading, doubts: doubts.doubts, evidence: [] };
}

/** Rows differ in length and may hold one cell, so only what stands above a header is taken for a title. */
function frameOf(
  source: FiledSheet,
  purpose: TablePurpose,
  namesSomeone: (cell: string) => boolean,
  { overrides, a }: Setting,
): Pick<Frame, "headerRows" | "skippedRows"> {
  const declared = overrides.rowsOf(source, false);
  const rows = source.grid.rows().flatMap((all, index) => {
    const [cells, row] = [filledCells(all), index + 1];
    const isComment = cells.length > 0 && cells[0].startsWith("# ") && !a.exact && !a.has(cells[0]);
    return cells.length > 0 ? { row, cells, kind: declared.get(row) ?? (isComment ? "skip" : undefined) } : [];
  });
  const kept = rows.filter(({ kind }) => kind !== "skip");
  const isWritten =
    purpose === "categories" || kept.at(0)?.cells.every((cell, i) => keyOf(cell) === `${purpose} ${i + 1}`);
  const firstList = kept.findIndex(({ kind, cells }) => kind === "data" || cells.some(namesSomeone));
  const isHeading = (cell: string): boolean => isLabel(cell) || namesPeople(cell) || namesTeam(cell);
  const top = kept.slice(0, firstList < 0 ? 1 : firstList);
  const header =
    rows.find(({ kind }) => kind === "header") ??
    (isWritten ? kept.at(0) : top.findLast(({ cells }) => cells.some(isHeading)));
  const skipped = rows.filter(({ row, kind }) => kind === "skip" || row < (header?.row ?? 0));
  return {
    headerRows: header ? [header.row] : [],
    skippedRows: skipped.map(({ row, cells }) => ({ row, text: cells[0] })),
  };
}

function categoryRoles(columns: readonly Column[]): Map<Column, ColumnRole> {
  const roles = Object.entries(CATEGORY_HEADERS) as [ColumnRole, string][];
  return new Map(
    columns.flatMap((column) =>
      roles.flatMap(([role, header]) => (keyOf(header) === keyOf(column.header) ? [[column, role] as const] : [])),
    ),
  );
}

/** A column whose names are all misspelt must be reported too, so only its header or its place can excuse it. */
function listRoles(
  { hasHeader, rowCount }: Table,
  columns: readonly Column[],
  namesSomeone: (cell: string) => boolean,
  mayBeName: (cell: string) => boolean,
): Map<Column, ColumnRole> {
  const isLabels = (column: Column, i: number): boolean =>
    hasHeader
      ? namesTeam(column.header) && !/\d$/.test(column.header)
      : i === 0 &&
        rowCount > 1 &&
        (columns.length > 2 || column.distinct < column.filledCount) &&
        column.share(mayBeName) === 0;
  const id = columns.length > 1 ? columns.find(isLabels) : undefined;
  const isPeople = (column: Column): boolean =>
    column.header === "" ||
    (!namesAside(column.header) && (namesPeople(column.header) || column.share(namesSomeone) > 0));
  const roles = columns.flatMap((column, i): [Column, ColumnRole][] => {
    if (column === id) return [[column, "id"]];
    const isOpponent = i > 0 && columns.slice(1, i + 1).some(({ header }) => namesOpponents(header));
    return isPeople(column) ? [[column, isOpponent ? "partner" : "members"]] : [];
  });
  return new Map(roles);
}
