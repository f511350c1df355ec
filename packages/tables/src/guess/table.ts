/** The reading of one table: its frame, the guessers' contest for its layout, and the rest of its columns. */
import { quote } from "@crsm/core";
import { filledCells } from "../cells/text.js";
import type { TableOptions } from "../options.js";
import { refuse } from "../problems.js";
import { defined } from "../reading/edits.js";
import type { SkippedRow, TablePurpose, TableReading } from "../reading/reading.js";
import { rolesFor } from "../reading/roles.js";
import { declaringRow } from "../remedies/remedy.js";
import { Column, without } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { type FiledSheet, Table } from "../table/table.js";
import { doubtBareMatrix } from "./bare-matrix.js";
import { rankDeclaredChoices, withDeclared } from "./contest.js";
import { assignDetails, assignPriority, joinDaysAndTimes } from "./details.js";
import { guessFrame, runsAcross } from "./frame.js";
import { type Context, type Doubt, Doubts, Guess } from "./guess.js";
import { hintAtUnread } from "./hints.js";
import type { Overrides } from "./overrides.js";
import { roleUnderAsked, settleLists, writtenRole } from "./people.js";
import { guessPeriods } from "./periods.js";
import { assignQuotas, guessQuotas } from "./quotas.js";
import { completeRows } from "./row-per-agent.js";
import { guessLimits, guessRulePairs, marksAllow } from "./rules.js";
import { guessValues, scaleWords } from "./values.js";

/** What is known when a table's turn comes. */
export interface Setting extends Pick<
  Context,
  "own" | "other" | "isMentioned" | "hasTable" | "traits" | "likelyTraits"
> {
  readonly a: Names;
  readonly b: Names;
  readonly options: TableOptions;
  readonly overrides: Overrides;
  /** Side B's table has said who is in which group. */
  readonly hasMembers: boolean;
  /** The table was also given as side B's preferences. */
  readonly holdsPriority: boolean;
}

export interface GuessedTable {
  readonly table: Table;
  readonly reading: TableReading;
  readonly doubts: Doubt[];
  readonly evidence: string[];
}

export function guessTable(source: FiledSheet, purpose: TablePurpose, setting: Setting): GuessedTable {
  const { own, other, a, b, options, overrides } = setting;
  const isPreferences = purpose.endsWith("Prefs");
  const layout = isPreferences ? options[`${own.side}Layout`] : undefined;
  const framing = new Doubts();
  const known = [...new Set([a, b, own])];
  const option = isPreferences ? (`${own.side}Header` as const) : undefined;
  const header = option && options[option];
  const framed = guessFrame(source, framing, {
    known,
    swapped: purpose.endsWith("Quotas") && runsAcross(source.grid),
    declared: (sheet) => overrides.rowsOf(sheet, purpose === "aPrefs" && sheet === source),
    isMentioned: (text) => purpose.endsWith("Quotas") && setting.isMentioned(text),
    needsEveryName:
      purpose.endsWith("Quotas") && (options.unlisted !== undefined || Boolean(options[`${own.side}Min`])),
    headerRows: header === undefined ? undefined : (String(header).match(/\d+/g)?.map(Number) ?? []),
    needsHeader: layout === "matrix" || layout === "transposed" || layout === "columns",
    option,
  });
  const words = isPreferences
    ? scaleWords(framed, options, (text) => known.some((names) => names.has(text)))
    : undefined;
  const table = words?.size ? new Table(source, framed.frame, words) : framed;
  const given = overrides.roles(table, purpose);
  for (const column of table.columns.filter((it) => !given.has(it))) {
    // Without a role now, "Min Year 7" would be taken for a quota.
    const role = purpose === "bQuotas" ? roleUnderAsked(column, setting) : writtenRole(source, column);
    if (role) given.set(column, { role });
  }
  const [ownId, otherId] = [own, other].map((names) =>
    names === a || names === b ? overrides.id(table, purpose, names.side) : undefined,
  );
  const isPartOfId = (column: Column): boolean =>
    ownId?.parts.includes(column) === true && given.get(column)?.role === "name";
  const context: Context = {
    ...setting,
    table,
    purpose,
    layout,
    ownId,
    otherId,
    declared: overrides.rowsOf(source, purpose === "aPrefs"),
    columns: without(
      table.columns,
      [...given.keys()].filter((column) => !isPartOfId(column)),
    ),
  };
  if (context.columns.length === 0)
    refuse(table.place(), "no-columns", "the options leave no column to read", [{ option: "ignoreColumn" }]);

  const guess = isPreferences
    ? withDeclared(context, given)
    : purpose.endsWith("Quotas")
      ? new Guess(context, "rows")
      : own === a
        ? guessRulePairs(context)
        : guessLimits(context, setting, setting.hasMembers);
  for (const [column, role] of given) guess.roles.set(column, role);
  rankDeclaredChoices(guess);
  const { dialect } = guess;
  const meaning = dialect
    ? { dialect, ...(isPreferences && { values: "score" as const }) }
    : /^[ab]|Prefs/.test(purpose)
      ? complete(context, guess, setting)
      : {};
  if (isPreferences) doubtBareMatrix(context, guess);
  for (const column of guess.withRole("id").filter(isPartOfId))
    guess.roles.set(column, { role: "id", ...guess.roles.get(column), shown: true });
  const { swapped, headerRows, exactIds, continued } = table.frame;
  const skippedRows = [...table.frame.skippedRows, ...sectionsIn(context, guess)];
  const { file, sheet } = source;
  const columns = table.columns.map((column) => ({
    index: column.index,
    header: column.header,
    role: "ignore" as const,
    ...guess.roles.get(column),
  }));
  const isSettled = (doubt: Doubt): boolean => doubt.code === "header-assumed" && guess.layout === "columns";
  return {
    table,
    reading: defined({
      purpose,
      file,
      sheet: sheet.name || undefined,
      swapped,
      headerRows,
      skippedRows,
      continued,
      layout: guess.layout,
      ...meaning,
      marksAllow: (purpose === "forbid" && guess.layout !== "pairs" && marksAllow(source, options)) || undefined,
      exactIds,
      columns,
    }),
    doubts: [...framing.doubts.filter((doubt) => !isSettled(doubt)), ...guess.doubts],
    evidence: guess.evidence,
  };
}

/** In a matrix whose rows are otherwise full, a name with no values heads a section, and is nothing to be chosen. */
function sectionsIn({ table, other, declared }: Context, guess: Guess): SkippedRow[] {
  const [values, ids] = [guess.withRole("value"), guess.withRole("id")];
  if (guess.layout !== "transposed" || ids.length === 0 || table.frame.continued) return [];
  const counts = Array.from(
    { length: table.rowCount },
    (_, row) => values.filter((column) => column.isFilled(row)).length,
  );
  const answered = counts.filter(Boolean);
  if (answered.length === 0 || answered.reduce((x, y) => x + y) < 0.8 * answered.length * values.length) return [];
  const id = Column.joined(ids);
  return counts.flatMap((count, row) => {
    const [name, number] = [id.cell(row), table.locate(row)[1]];
    if (count > 0 || name === "" || !counts.at(row + 1) || other.has(name) || declared.has(number)) return [];
    const remedy = declaringRow(table.source, number, "data", "reads it");
    guess.warn(table.place(row), "section-row", `${quote(name)} is not data, and the row was skipped`, [remedy]);
    return { row: number, text: filledCells(table.source.grid.row(number - 1))[0] };
  });
}

/** Gives roles to the columns beside those of the layout, and says what the values mean. */
function complete(context: Context, guess: Guess, { holdsPriority, overrides }: Setting): Partial<TableReading> {
  const { own, other, purpose } = context;
  const roles = rolesFor({ purpose, layout: guess.layout });
  if (guess.layout === "rows") guessQuotas(context, guess);
  else if (guess.weight === 0 && guess.doubts.length > 0) return {};
  else if (guess.layout === "transposed")
    assignQuotas(
      context,
      guess,
      guess.rest.filter((column) => column.holdsValues),
    );
  else if (roles.includes("choice")) {
    guessPeriods(context, guess);
    completeRows(context, guess);
    if (holdsPriority && guess.withRole("priority").length === 0) assignPriority(guess);
  }
  if (roles.includes("email") || roles.includes("group"))
    assignDetails(context, guess, guess.layout === "transposed" ? other : own);
  joinDaysAndTimes(guess);
  settleLists(context, guess, overrides.unsettled);
  hintAtUnread(context, guess);

  for (const column of guess.withRole("priority")) {
    const { values, scale } = guessValues(context, guess, [column], column.header, "b");
    guess.assign(column, "priority", defined({ values, scale }));
  }
  const values = guess.withRole("value");
  return values.length > 0 ? guessValues(context, guess, values, guess.title, own.side) : {};
}
