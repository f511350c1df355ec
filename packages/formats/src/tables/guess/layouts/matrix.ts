/** A rank or score for each pair, in a matrix either way round. A form's grid is one. */
import { kindNamed, namesId, namesValue, subjectOf } from "../../cells/headers.js";
import { type Column, listColumns, without } from "../../table/column.js";
import { type Context, Doubts, Guess, type Guesser } from "../guess.js";
import { guessId } from "../id-column.js";
import { type Line, matrixLines } from "../matrix-lines.js";
import { ownComesFirst } from "../orientation.js";
import { withoutOtherNumbers } from "../other-numbers.js";

export const guessMatrix: Guesser = (context) => {
  const { own, other, layout } = context;
  const doubts = new Doubts();
  const lines = matrixLines(context, doubts);
  const rest = without(
    context.columns,
    lines.map(({ column }) => column),
  );
  if (lines.length === 0 || rest.length === 0) return [];

  const ids =
    context.ownId ??
    rest.find((column) => column.holdsNames(own) || column.holdsNames(other)) ??
    rest.find(({ header }) => namesId(header)) ??
    rest[0];
  const [title, columnTitle = ""] = ids.header.split(/[\\/]/);
  const rowsRank = layout
    ? layout === "matrix"
    : ownComesFirst(
        context,
        doubts,
        { title, names: [...new Set(ids.filled())] },
        { title: columnTitle, names: lines.map(({ name }) => name) },
      );

  // Side A has a row each unless something says otherwise. Side B's matrix is as often laid out like side A's.
  const layouts =
    rowsRank === undefined && own.side === "b"
      ? (["matrix", "transposed"] as const)
      : [rowsRank === false ? ("transposed" as const) : ("matrix" as const)];
  return layouts.map((way) => {
    const guess = new Guess(context, way).because(...evidence(context, lines, rest));
    if (guess.weight > 4 && lines.length > 1 && kindNamed(lines[0].stem))
      guess.because(2, "their question asks for ranks or scores");
    if (
      way === "transposed" &&
      guess.weight >= 4 &&
      lines.length > 1 &&
      other.subject !== undefined &&
      other.subject !== own.subject &&
      subjectOf(title) === other.subject &&
      own.side === "a"
    )
      guess.because(5.5, "its rows are headed as the table of quotas heads them");
    guess.doubts.push(...doubts.doubts);
    const kept = withoutOtherNumbers(context, guess, lines, way === "matrix" ? other : own);
    for (const { column, name } of kept) guess.assign(column, "value", name === column.header ? {} : { name });
    if (way === "transposed") guess.assign(guessId(context, guess, rest, other), "id");
    guess.title = lines[0].stem || ids.header;
    return guess;
  });
};

function evidence({ columns, own, other }: Context, lines: Line[], rest: Column[]): [number, string] {
  const headers = listColumns(lines.map(({ column }) => column));
  if (lines.some(({ name }) => other.has(name) || own.has(name))) return [6, `the headers ${headers} are known names`];
  if (lines.length > 1 && lines.some(({ stem }) => stem !== ""))
    return [6, `the headers ${headers} are those of a form's grid`];
  const hasPairs = rest.some(
    (column) => namesValue(column.header) && column.holdsValues && !namesId(column.header) && column.repeats,
  );
  const hasRows = rest.some((column) => !column.repeats) || columns.length > 3;
  const couldName = other.count === 0 || (own.count === 0 && rest.some((column) => column.holdsNames(other)));
  const isLikely = !hasPairs && couldName && hasRows && (lines.length > 1 || columns.length === 2);
  return [isLikely ? 4 : 1, `the columns ${headers} hold values${isLikely ? ", under what could be names" : ""}`];
}
