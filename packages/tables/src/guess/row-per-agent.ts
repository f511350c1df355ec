/** Preferences with a row for each agent: who each row is, and when it was sent. */
import { quote } from "@crsm/core";
import {
  isAlsoGivenName,
  isLabel,
  isOnlyLabel,
  namesId,
  namesTime,
  quotaNamed,
  saying,
  saysMax,
  wordsOf,
} from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { isValue } from "../cells/numbers.js";
import { declaringRow, skipping } from "../remedies/remedy.js";
import { Column } from "../table/column.js";
import { isBefore } from "../times/timestamps.js";
import { firstRows, holdsTimestamps, shareTied } from "./contents.js";
import { answer, type Context, type Guess, ignoring } from "./guess.js";
import { doubtRepeats, guessId } from "./id-column.js";
import { assignRowPeriods } from "./periods.js";
import { assignQuotas } from "./quotas.js";

/** A quick test before the full one, since every id is put to it. */
const QUOTA_WORD = /\b(?:min|max|cap|kap|seats|places|slots|spots|spaces|size|quota|limit|lower|upper)/i;

/** Completes a guess at preferences with a row for each agent, which has found only the columns of the answers. */
export function completeRows(context: Context, guess: Guess): void {
  const { table, own, ownId, purpose } = context;
  assignQuotas(
    context,
    guess,
    guess.rest.filter((column) => column.holdsValues),
  );
  if (own.side === "a") doubtSize(context, guess);
  const id = guessId(context, guess, guess.rest, own);
  if (!id) return;
  if (purpose === "aPrefs") assignRowPeriods(context, guess, id);
  if (!ownId && guess.withRole("period").length === 0) doubtRepeats(context, guess, id);
  guess.assign(id, "id");
  if (guess.withRole("time").length === 0) guess.assign(timeOfSending(guess.rest), "time");
  if (!ownId && purpose === "aPrefs" && own.count === 0 && holdsChoices(context, guess, id)) {
    const message = `no column holds the ${own.one} of each row, since column ${id.label} looks like the others; add one`;
    guess.ask(
      table.place(),
      "no-id-column",
      message,
      [answer(`${id.label} holds the ids`, "aId", id.name, "takes it for the ids all the same")],
      id.holdsValues ? [] : [{ option: "aLayout", value: "columns", effect: "reads each column as one list" }],
    );
  }

  // The capacities of a second table, beyond an empty column, would pass for the quotas of this one's rows.
  const quotas = guess.withRole("min", "max");
  const second = table.columns.find(
    ({ index, header }, i, all) =>
      i > 0 &&
      index > id.index &&
      index > all[i - 1].index + 1 &&
      namesId(header) &&
      quotas.some((quota) => quota.index > index),
  );
  if (second)
    guess.ask(
      table.headerPlace(second),
      "second-table",
      "a second table starts here; give it a sheet or file of its own",
      [],
    );
  doubtQuotaRows(context, guess, id);
}

/** A row of capacities below a matrix would pass for a person. "Max Ward" is one. */
function doubtQuotaRows({ table, own, declared }: Context, guess: Guess, id: Column): void {
  const answers = guess.withRole("choice", "list", "ticks", "value");
  for (let row = 0; row < table.rowCount; row++) {
    const name = id.cell(row);
    if (!QUOTA_WORD.test(name) || !quotaNamed(name) || !isLabel(name) || isAlsoGivenName(name) || own.has(name))
      continue;
    const [first, ...more] = wordsOf(name);
    const isPerson = isAlsoGivenName(first) && more.every((word) => commonNoun(word)?.noun.one === word);
    const isUnlikeOthers =
      answers.some((column) => column.isFilled(row)) &&
      answers.every((column) => !column.holdsValues && (!column.isFilled(row) || isValue(column.cell(row))));
    const isLikeOthers = !answers.some((column) => column.holdsValues) && !isUnlikeOthers;
    const number = table.locate(row)[1];
    if (isLikeOthers || (isPerson && !isUnlikeOthers) || declared.has(number)) continue;
    guess.ask(
      table.place(row, id),
      "second-table",
      `${quote(name)} looks like a row of quotas; move it to a table of its own`,
      [
        { label: "nothing to read", remedies: [skipping(table, row)] },
        { label: `it is a ${own.one}`, remedies: [declaringRow(table.source, number, "data")] },
      ],
    );
  }
}

/** The size of a team is not how many it takes. */
function doubtSize({ table, own, columns }: Context, guess: Guess): void {
  const size = guess
    .withRole("max")
    .find((column) => columns.includes(column) && saysSize(column.header) && !saysMax(column.header));
  if (!size) return;
  guess.assign(size, "ignore");
  guess.ask(
    table.headerPlace(size),
    "ambiguous-column",
    `this may be how many each ${own.one} takes, or something else`,
    [
      { label: "nothing to read", remedies: ignoring([size]) },
      answer(`the ${own.one}'s max`, "aColumn", `${size.name}=max`),
      answer("for how many people the row stands", "aColumn", `${size.name}=size`),
    ],
  );
}

const saysSize = saying("size");
const saysSending = saying(
  "timestamp|submitted|submission|completion|completed|finished|recorded|zeitstempel|horodateur|marca temporal",
);

/** A form may ask for a date too, which says nothing of which response is the later. */
function timeOfSending(columns: readonly Column[]): Column | undefined {
  const filled = columns.filter(({ isEmpty }) => !isEmpty);
  const isInOrder = ({ sample }: Column): boolean =>
    sample.every((cell, i) => i === 0 || !isBefore(cell, sample[i - 1]));
  return (
    filled.findLast(
      (column) => saysSending(column.header) && (holdsTimestamps(column) || wordsOf(column.header).length <= 2),
    ) ??
    filled.findLast(({ header }) => namesTime(header) && isOnlyLabel(header)) ??
    filled.find((column) => holdsTimestamps(column) && isInOrder(column))
  );
}

/** With no header and no column of ids, each row's first choice would pass for its id. */
function holdsChoices({ table, other }: Context, guess: Guess, id: Column): boolean {
  if (table.hasHeader && id.holdsValues) return id.share((cell) => /\d/.test(cell)) === 0 && id.repeats;
  if (table.hasHeader && (namesId(id.header) || !id.holdsNames(other))) return false;
  const choices = guess.withRole("choice");
  if (id.holdsValues) return choices.length > 2 && holdsBareNumbers(id, choices);
  // Both sides may use the same names, and then some agent lists its namesake.
  for (let row = 0; row < table.rowCount; row++)
    if (choices.some((column) => column.cell(row) === id.cell(row))) return false;
  const chosen = new Set(choices.flatMap(({ sample }) => sample));
  return id.share((cell) => other.has(cell) || chosen.has(cell)) > 0.5;
}

/** A matrix with no names at all shows by repeated ids or choices, or by rows that all hold the same numbers. */
function holdsBareNumbers(id: Column, choices: readonly Column[]): boolean {
  const rows = firstRows(choices);
  const contents = new Set(rows.map((cells, row) => [id.cell(row), ...cells].sort().join()));
  return id.repeats || shareTied(choices) > 0.5 || (rows.length > 1 && contents.size === 1);
}
