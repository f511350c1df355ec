/** Which layout a table has. */
import { quote } from "@crsm/core";
import { namesAside } from "../cells/headers.js";
import type { ColumnRole, TableLayout } from "../reading/reading.js";
import { listColumns } from "../table/column.js";
import { type Answer, answer, type Context, Guess, type Guesser } from "./guess.js";
import { guessId } from "./id-column.js";
import { GUESSERS } from "./layouts/index.js";
import type { GivenRoles } from "./overrides.js";

const LAYOUT_WORDS: Record<string, string> = {
  choices: "a column for each choice",
  columns: "a column for each agent's list",
  list: "a list in order, best first",
  ticks: "ticked boxes, all tied",
  matrix: "a matrix in which each row ranks the columns",
  transposed: "a matrix in which each column ranks the rows",
  pairs: "a row for each pair",
  ranking: "one ranking for all",
};

const LAYOUTS_OF: Partial<Record<ColumnRole, TableLayout[]>> = {
  choice: ["choices"],
  list: ["list"],
  ticks: ["ticks"],
  partner: ["pairs"],
  value: ["matrix", "transposed", "pairs", "ranking"],
};

/** Columns of answers that options name decide the layout. Others join them only on good evidence. */
export function withDeclared(context: Context, given: GivenRoles): Guess {
  const roles = [...given.values()].map(({ role }) => role);
  const layouts =
    LAYOUTS_OF[roles.includes("partner") ? "partner" : (roles.find((role) => role in LAYOUTS_OF) ?? "id")];
  if (!layouts) return contest(context, GUESSERS);
  const isFit = ({ layout, weight }: Guess): boolean =>
    layouts.some((it) => it === layout) && layout !== "pairs" && weight >= 4;
  const guess =
    GUESSERS.flatMap((guesser) => guesser(context))
      .filter(isFit)
      .sort((x, y) => y.weight - x.weight)
      .at(0) ?? new Guess(context, context.layout ?? layouts[0]).because(9, "an option names its columns");
  if (["pairs", "ordered-pairs", "transposed", "ranking"].includes(guess.layout) && guess.withRole("id").length === 0)
    guess.assign(
      guessId(context, guess, guess.rest, guess.layout.endsWith("pairs") ? context.own : context.other),
      "id",
    );
  return guess;
}

/** A choice that an option names without a rank comes after the others. */
export function rankDeclaredChoices(guess: Guess): void {
  const choices = [...guess.roles].filter(([, { role }]) => role === "choice");
  let last = Math.max(0, ...choices.map(([, { rank = 0 }]) => rank));
  for (const [column, read] of choices) if (read.rank === undefined) guess.roles.set(column, { ...read, rank: ++last });
}

/** The guess with the weightiest evidence. One that weighs as much makes it a question. */
export function contest(context: Context, guessers: readonly Guesser[]): Guess {
  const { table, columns, own, other, layout } = context;
  const option = `${own.side}Layout`;
  const guesses = guessers
    .flatMap((guesser) => guesser(context))
    .filter((guess) => !layout || guess.layout === layout)
    .sort((x, y) => y.weight - x.weight || x.layout.localeCompare(y.layout));
  const best = guesses.at(0) ?? new Guess(context, layout ?? "choices");
  const level = [...new Set(guesses.filter(({ weight }) => weight === best.weight).map((guess) => guess.layout))];
  if (guesses.length === 0) {
    const message = layout
      ? `the columns ${listColumns(columns)} do not fit the layout ${quote(layout)}`
      : `no preferences were found in column ${listColumns(columns)}. Expected columns such as "1st choice", a column for each ${other.one}, a row for each pair, or a list in one cell`;
    const isSpaced =
      columns.length === 1 && !table.source.sheet.name && columns[0].share((cell) => cell.includes(" ")) > 0.5;
    best.ask(
      table.place(),
      "no-layout",
      message,
      [...(isSpaced ? [answer("spaces part the cells", "delimiter", "space")] : []), ...declarations(context)],
      [
        { option: `${own.side}Column`, effect: 'says what a column is, such as "C=choice 1"' },
        { option },
        ...(columns.length > 2 && !layout ? [{ option: "scale", effect: "reads words in place of numbers" }] : []),
      ],
    );
  } else if (level.length > 1) {
    const message = `this could be ${level.map((it) => LAYOUT_WORDS[it]).join(", or ")}`;
    best.doubts.unshift({
      at: table.place(),
      code: "ambiguous-layout",
      message,
      answers: level.map((it) => answer(LAYOUT_WORDS[it], option, it, `reads ${LAYOUT_WORDS[it]}`)),
    });
  }
  return best;
}

/** Ways to read the columns whose cells come again and again, as choices do. */
function declarations({ columns, own }: Context): Answer[] {
  const likely = columns.slice(1).filter((column) => !column.isEmpty && column.repeats && !namesAside(column.header));
  if (likely.length === 0 || likely.length > 4) return [];
  return likely.map(({ name, label }) => answer(`the choices are in ${label}`, `${own.side}Column`, `${name}=list`));
}
