import { quote } from "@crsm/core";
import { parseNumber } from "../cells/numbers.js";
import type { Column } from "../table/column.js";
import { answer, type Context, type Guess } from "./guess.js";

/** Asks about a matrix of scores with no names at all, whose first columns any layout would take for ids. */
export function doubtBareMatrix({ table, own, layout, ownId }: Context, guess: Guess): void {
  const id = guess.withRole("id").at(0);
  if (table.hasHeader || layout || ownId || !id || id.holdsNames(own)) return;
  if (!table.columns.every((column) => column.holdsValues || column.isEmpty)) return;
  const fractionsIn = ({ sample }: Column): string[] => sample.filter((cell) => Math.abs(parseNumber(cell) % 1) > 0);
  // One side may well be numbered 1.1, 1.2 and so on, but not from 0.1, and hardly both.
  const fractions = fractionsIn(id);
  const areOthersSo = guess.withRole("partner", "choice").some((column) => fractionsIn(column).length > 0);
  const example = areOthersSo ? fractions.at(0) : fractions.find((cell) => Math.abs(parseNumber(cell)) < 1);
  if (example === undefined) return;
  guess.doubts.unshift({
    at: table.place(),
    code: "ambiguous-layout",
    message: `${quote(example)} in column ${id.label} would be a name; if this is a matrix of scores, add a row of names above it and a column of names before it`,
    answers: [answer("the numbers are names", `${own.side}Id`, id.name, "takes the numbers for names")],
  });
}
