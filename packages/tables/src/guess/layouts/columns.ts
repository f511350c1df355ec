/** A column for each agent, with its choices below its name. */
import { choiceNumber, isAlsoGivenName, isLabel, namesList, wordsOf } from "../../cells/headers.js";
import { commonNoun } from "../../cells/nouns.js";
import { keyOf } from "../../cells/text.js";
import type { Column } from "../../table/column.js";
import { type Context, Guess, type Guesser } from "../guess.js";
import { numbersLists } from "../header-row.js";

export const guessColumns: Guesser = (context) => {
  const { table, own, other, layout } = context;
  // A first column may number the rows: 1st, 2nd and so on.
  const columns = context.columns.filter((column, i) => i > 0 || !countsRows(column) || own.has(column.header));
  const known = columns.filter(({ header }) => own.has(header));
  const holdsList = (column: Column): boolean =>
    column.isEmpty || (!column.holdsValues && (other.count === 0 || column.holdsNames(other)));
  const guess = new Guess(context, "columns");
  const lists = (some: readonly Column[]): Guess[] => [some.reduce((it, column) => it.assign(column, "list"), guess)];

  if (known.length > 1 && known.every(holdsList) && known.some((column) => !column.isEmpty)) {
    guess.because(7, `known names head lists of names`);
    return lists(
      columns.filter(
        (column) => own.has(column.header) || (other.count > 0 ? column.holdsNames(other) : !isLabel(column.header)),
      ),
    );
  }
  if (layout === "columns") return lists(columns);
  if (table.hasHeader && numbersLists(context.columns)) {
    guess.because(9, "the first row counts from 1, and no column names anything twice");
    guess.warn(table.place(), "columns-assumed", `each column was read as one ${own.one}'s list`, [
      { option: `${own.side}Layout` },
    ]);
    return lists(context.columns);
  }
  if (!table.hasHeader || columns.length < 2 || !columns.every(holdsList) || !headsLists(context, columns)) return [];
  guess.because(4, "every column holds the same names, and none of them is in the first row");
  if (other.count > 0) guess.because(5.5, "the other tables have those names");
  guess.warn(
    table.headerPlace(columns[0]),
    "columns-assumed",
    `this and each other column was read as one ${own.one}'s list`,
    [{ option: `${own.side}Layout` }],
  );
  return lists(columns);
};

function countsRows(column: Column): boolean {
  return column.sample.length > 1 && column.sample.every((cell, i) => (choiceNumber(cell) || Number(cell)) === i + 1);
}

function headsLists({ other }: Context, columns: readonly Column[]): boolean {
  const isName = (header: string): boolean =>
    header !== "" &&
    !other.has(header) &&
    (isAlsoGivenName(header) || !isLabel(header)) &&
    !namesList(header) &&
    commonNoun(wordsOf(header)[0])?.side !== other.side &&
    !(choiceNumber(header) >= 0);
  const elsewhere = new Set(columns.slice(1, 200).flatMap(({ sample }) => sample.map(keyOf)));
  return (
    columns.every(({ header }) => isName(header) && !elsewhere.has(keyOf(header))) &&
    (other.count > 0 ? columns[0].holdsNames(other) : columns[0].share((cell) => elsewhere.has(keyOf(cell))) > 0.5)
  );
}
