/** A rank or score for each pair, in a matrix either way round. A form's grid is one. */
import { kindNamed, namesId, namesValue, subjectOf } from "../../cells/headers.js";
import { isValue } from "../../cells/numbers.js";
import { type Column, listColumns, without } from "../../table/column.js";
import { type Context, Doubts, Guess, type Guesser } from "../guess.js";
import { guessId } from "../id-column.js";
import { type Line, matrixLines } from "../matrix-lines.js";
import { ownComesFirst } from "../orientation.js";
import { withoutOtherNumbers } from "../other-numbers.js";

export const guessMatrix: Guesser = (context) => {
  const { own, other } = context;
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
  return waysRound(context, doubts, ids, lines).map((way) => {
    const guess = new Guess(context, way);
    weigh(context, guess, lines, rest, ids);
    guess.doubts.push(...doubts.doubts);
    for (const { column, name } of withoutOtherNumbers(context, guess, lines, way === "matrix" ? other : own))
      guess.assign(column, "value", name === column.header ? {} : { name });
    if (way === "transposed") guess.assign(guessId(context, guess, rest, other), "id");
    guess.title = lines[0].stem || ids.header;
    return guess;
  });
};

/** Side A has a row each unless something says otherwise. Side B's matrix is as often laid out like side A's. */
function waysRound(context: Context, doubts: Doubts, ids: Column, lines: Line[]): ("matrix" | "transposed")[] {
  if (context.layout) return [context.layout === "matrix" ? "matrix" : "transposed"];
  const [down, across = ""] = ids.header.split(/[\\/]/);
  const numeric = lines.filter(({ column }) => column.isEmpty || column.share(isValue) > 0);
  const names = (numeric.length > lines.length / 2 ? numeric : lines).map(({ name }) => name);
  const rowsRank = ownComesFirst(context, doubts, { title: down, names: ids.texts }, { title: across, names });
  if (rowsRank === undefined && context.own.side === "b") return ["matrix", "transposed"];
  return [rowsRank === false ? "transposed" : "matrix"];
}

function weigh({ columns, own, other }: Context, guess: Guess, lines: Line[], rest: Column[], ids: Column): void {
  const headers = listColumns(lines.map(({ column }) => column));
  const hasPairs = rest.some(
    (column) => namesValue(column.header) && column.holdsValues && !namesId(column.header) && column.repeats,
  );
  const hasRows = rest.some((column) => !column.repeats) || columns.length > 3;
  // A matrix has the known names in one column. In several, they are choices.
  const known = rest.filter((column) => column.holdsNames(other));
  const couldName =
    other.count === 0 || (own.count === 0 && known.length > 0 && known.filter((it) => !it.holdsValues).length < 2);
  if (lines.some(({ name }) => other.has(name) || own.has(name)))
    guess.because(6, `the headers ${headers} are known names`);
  else if (lines.length > 1 && lines.some(({ stem }) => stem !== ""))
    guess.because(6, `the headers ${headers} are those of a form's grid`);
  else if (
    !hasPairs &&
    couldName &&
    hasRows &&
    (lines.filter(({ column }) => !column.isEmpty).length > 1 ||
      (lines.length > 1 && rest.length === 1) ||
      columns.length === 2)
  )
    guess.because(4, `the columns ${headers} hold values, under what could be names`);
  else guess.because(1, `the columns ${headers} hold values`);
  if (guess.weight < 4 || lines.length < 2) return;

  if (kindNamed(lines[0].stem)) guess.because(2, "their question asks for ranks or scores");
  const isTitled =
    other.subject !== undefined && other.subject !== own.subject && subjectOf(ids.header) === other.subject;
  if (guess.layout === "transposed" && own.count === 0 && isTitled)
    guess.because(5.5, "its rows are headed as the table of quotas heads them");
}
