/** Columns of numbers that stand beside a matrix, such as a level or a shoe size, and must not become agents. */
import { kindNamed } from "../cells/headers.js";
import { isTick, isValue, parseNumber, parseScalePoint } from "../cells/numbers.js";
import { type Column, listColumns, without } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { holdsOnlyFlags, rangeOf, shareTied } from "./contents.js";
import { type Context, type Doubts, ignoring } from "./guess.js";
import { type Line, twinFamilies } from "./matrix-lines.js";

/** The `lines` without those that are other columns, or that are a question. Their headers name `named`. */
export function withoutOtherNumbers(context: Context, doubts: Doubts, lines: Line[], named: Names): Line[] {
  const { table, own, other, options, layout } = context;
  const columnsOf = (test: (line: Line) => boolean): Column[] => lines.filter(test).map(({ column }) => column);
  const isSlip = (name: string): boolean => [own, other].some((names) => names.spelling().slipFor(name) !== undefined);
  const known = columnsOf(({ name }) => named.has(name));
  const unknown = columnsOf(({ stem, name, column }) => !stem && !named.has(name) && !column.isEmpty && !isSlip(name));
  const usual = (known.length > 0 ? known : columnsOf(() => true)).filter(({ isEmpty }) => !isEmpty);
  const most = (test: (column: Column) => boolean): boolean => usual.filter(test).length >= usual.length / 2;

  const isRank = (cell: string): boolean => {
    const number = parseNumber(cell);
    return (
      Number.isNaN(number) ||
      cell === "0" ||
      (Number.isInteger(2 * number) && number >= 1 && number <= 2 * lines.length)
    );
  };
  const isScored = (options[`${own.side}Values`] ?? kindNamed(context.columns[0].header) ?? options.values) === "score";
  const areNumbers = most(holdsNumbers);
  const areRanks =
    areNumbers && !isScored && !usual.every(holdsOnlyFlags) && most((column) => column.share(isRank) === 1);
  const worded = areNumbers ? unknown.filter((column) => !holdsNumbers(column)) : [];
  const stray = strays(lines, named);
  const odd = without(unknown, stray).filter((column) =>
    areNumbers ? areRanks && column.share(isRank) <= 0.7 : holdsNumbers(column),
  );

  const ask = (columns: Column[], reason: string, option: string, value: string | number): Column[] => {
    const answers = [
      { label: "nothing to read", remedies: ignoring(columns) },
      { label: `each is a ${named.one}`, remedies: [{ option, value, effect: `reads each as a ${named.one}` }] },
    ];
    if (columns.length > 0)
      doubts.ask(table.headerPlace(columns[0]), "other-numbers", `${reason}: ${listColumns(columns)}`, answers);
    return columns;
  };
  const dropped = [...worded, ...without(stray, worded)];
  for (const column of without(dropped, worded).filter(({ isEmpty }) => isEmpty))
    doubts.warn(
      table.headerPlace(column),
      "unread-column",
      "it is empty and stands apart from the others, so it was not read",
      [{ option: `${own.side}Column`, value: `${column.name}=value`, effect: `makes it a ${named.one}` }],
    );
  if (known.length > 0) {
    const message = `it is no ${named.one}, and its values are unlike the others, so it was not read`;
    for (const column of odd) doubts.warn(table.headerPlace(column), "unread-column", message, ignoring([column]));
    dropped.push(...odd);
    const isClosed = named === other && own.side === "a" && options.bMax === undefined;
    if (isClosed) dropped.push(...ask(without(unknown, dropped), `no other table has such a ${named.one}`, "bMax", 1));
  } else if (!layout) {
    const rest = without(usual, [...dropped, ...odd]);
    // Twins that share one ranking with the others are options of their own.
    const families = areRanks && shareTied(rest) === 0 ? [] : twinFamilies(rest);
    const twins = families.find(({ columns }) => 2 * columns.length >= rest.length)?.columns ?? [];
    const doubtful = [
      ...new Set([...odd, ...twins, ...(areRanks && named === other ? spoilsRanking(context, rest) : [])]),
    ];
    const way = named === other ? "matrix" : "transposed";
    dropped.push(
      ...ask(doubtful, `some columns are unlike the others, and may be no ${named.one}`, `${own.side}Layout`, way),
    );
  }
  return lines.filter(({ column }) => !dropped.includes(column));
}

/** Under no known name: numbers that dwarf all the others, as a student's number does, or an empty column on its own. */
function strays(lines: readonly Line[], named: Names): Column[] {
  const filled = lines.map(({ column }) => column).filter(({ isEmpty }) => !isEmpty);
  const greatest = filled
    .slice(0, 200)
    .map((column) => rangeOf(column)[1])
    .sort((x, y) => x - y);
  const usual = greatest.at(Math.floor((greatest.length - 1) / 2)) ?? Infinity;
  const isDwarfing = (column: Column): boolean =>
    holdsNumbers(column) && rangeOf(column)[0] > Math.max(999, 100 * usual) && usual > 0;
  const isApart = (at: number): boolean =>
    filled.length > 0 &&
    [at - 1, at + 1].every((next) => lines[next]?.column.index !== lines[at].column.index + next - at);
  return lines.flatMap(({ column, name, stem }, at) =>
    !stem && !named.has(name) && (column.isEmpty ? isApart(at) : isDwarfing(column)) ? column : [],
  );
}

function holdsNumbers(column: Column): boolean {
  return column.share((cell) => (isValue(cell) && !isTick(cell)) || parseScalePoint(cell) >= 0) >= 0.5;
}

/** The first or last column, if no row has a tie without it and nearly every row has one with it. */
function spoilsRanking(context: Context, columns: readonly Column[]): Column[] {
  if (context.table.rowCount < 3 || columns.length < 3 || shareTied(columns) < 0.8) return [];
  return [columns[0], columns[columns.length - 1]].filter((column) => shareTied(without(columns, [column])) === 0);
}
