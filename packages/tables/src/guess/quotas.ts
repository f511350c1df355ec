/** The columns of quotas. */
import {
  isLabel,
  namesAside,
  namesGroup,
  namesId,
  namesNumber,
  namesPeriod,
  quotaNamed,
  saysId,
  saysMax,
  saysMeasure,
  wordsOf,
} from "../cells/headers.js";
import { namesTopic } from "../cells/hotcrp.js";
import { keyOf } from "../cells/text.js";
import { Column, listColumns, without } from "../table/column.js";
import { holdsOnlyFlags, isNeverAbove } from "./contents.js";
import { isGroupColumn, YES_NO } from "./details.js";
import { answer, type Context, type Guess, ignoring } from "./guess.js";
import { guessId, tellsPeopleApart } from "./id-column.js";
import { traitsFor } from "./people-hints.js";
import { assignOfferedPeriods } from "./periods.js";

/** Gives their roles to the columns whose headers name a quota. */
export function assignQuotas(context: Context, guess: Guess, among: readonly Column[]): void {
  const { purpose, own } = context;
  for (const bound of ["min", "max"] as const) {
    if (guess.withRole(bound).length > 0) continue;
    const isOfPair = ({ header }: Column): boolean =>
      keyOf(header).includes(bound) &&
      among.some((it) => keyOf(it.header) === keyOf(header).replace(bound, bound === "min" ? "max" : "min"));
    const all = among.filter(
      (column) =>
        !namesTopic(column.header) &&
        (quotaNamed(column.header) === bound || (!quotaNamed(column.header) && isOfPair(column))),
    );
    // Beside a plain "Min", "Min Year 7" is a limit on a mix, and gets a hint.
    const hasPlain = purpose === "bQuotas" && all.some(({ header }) => keyOf(header) === bound || isLabel(header));
    const named = hasPlain ? all.filter((column) => traitsFor(context, column).length === 0) : all;
    const numeric = named.filter((column) => column.holdsValues);
    // One table may give both "Max" and "Supervisor max".
    const ours = numeric.filter(({ header }) => namesGroup(header) === (purpose === "groups"));
    const likely = ours.length > 0 ? ours : numeric;
    // Words under "Max" are faults to report, but those under "Required skills" or "Slots" are no quotas at all.
    const text = named.filter(
      (column) =>
        column.isEmpty ||
        column.share((cell) => /^\d+(?: ?(?:[-–]|to) ?\d+)?$/.test(cell)) > 0 ||
        (isLabel(column.header) && !/slots|time/i.test(column.header)),
    );
    const found = [likely.filter(({ header }) => saysMax(header)), likely].find(({ length }) => length > 0) ?? text;
    const areParts =
      found.length > 1 &&
      /^[ab]/.test(purpose) &&
      new Set(found.map(({ header }) => wordsOf(header).slice(0, -1).join())).size === 1 &&
      found.every(({ header }) => wordsOf(header).length > 1 && /^(?:.{1,3}|\d+)$/.test(wordsOf(header).at(-1) ?? ""));
    const sum = answer(
      "their sum",
      `${own.side}Column`,
      `${found.map(({ name }) => name).join(" + ")}=${bound}`,
      "adds them up",
    );
    const traits = new Set(
      found.length > 1 && purpose === "bQuotas" ? found.flatMap((it) => traitsFor(context, it)) : [],
    );
    const mixes = Array.from(traits, ({ name, title }) =>
      answer(`limits on each ${title}`, "mix", name, "reads the limits on its values"),
    );
    guess.assign(guess.pick(found, `the ${bound}`, [...(areParts ? [sum] : []), ...mixes]), bound);
  }
}

/** A table of quotas: a row for each agent, whose columns of numbers need not be named. */
export function guessQuotas(context: Context, guess: Guess): void {
  const { table, own, ownId, options, purpose } = context;
  assignQuotas(context, guess, without(guess.rest, [ownId]));
  if (purpose === "bQuotas" && options.inPeriods) assignOfferedPeriods(guess, options.inPeriods, ownId);
  const firstId =
    ownId ??
    guess.rest.find((column) => !column.holdsValues || (namesId(column.header) && !column.repeats)) ??
    guess.rest.at(0);
  // "Nombre" is a name in Spanish and a number in French. Ids do not repeat.
  const isAside = ({ header, distinct, filledCount }: Column): boolean =>
    ((saysId(header) || namesNumber(header)) && (distinct === filledCount || wordsOf(header).includes("id"))) ||
    saysMeasure(header) ||
    namesTopic(header) ||
    (purpose === "aQuotas" && tellsPeopleApart(header) && !/number/i.test(header)) ||
    YES_NO.some(([, words]) => words.test(header)) ||
    (namesAside(header) && !/^(?:count|total)$/i.test(header));
  const numbers = without(guess.rest, [firstId]).filter(
    (column) =>
      column.holdsValues &&
      !isAside(column) &&
      !isGroupColumn(context, column) &&
      !(purpose === "bQuotas" && quotaNamed(column.header) && traitsFor(context, column).length > 0) &&
      column.share((cell) => /\d/.test(cell)) > 0,
  );
  const [min, max] = (["min", "max"] as const).map((bound) => guess.withRole(bound).at(0));
  // A 0 or a 1 may be a min, but in the last place it is a yes or a no.
  const isFlag = (column: Column): boolean =>
    holdsOnlyFlags(column) && numbers.some((it) => it.index < column.index && !isNeverAbove(it, column));
  const numeric = numbers.filter((column) => !isFlag(column));
  const hasMax =
    max !== undefined || (table.hasHeader && purpose.endsWith("Quotas") && options[`${own.side}Max`] !== undefined);
  const option = `${own.side}Column`;
  if (!hasMax && (numeric.length > (min ? 1 : 2) || (numeric.length === 2 && !isNeverAbove(numeric[0], numeric[1])))) {
    const answers = numeric
      .slice(0, 8)
      .map(({ label, name }) => ({ label: `the max is ${label}`, remedies: [{ option, value: `${name}=max` }] }));
    guess.ask(
      table.place(),
      "ambiguous-column",
      `no header says which of the columns ${listColumns(numeric)} are quotas; call them "Min" and "Max"`,
      answers,
      [{ option: "ignoreColumn" }],
    );
  } else if (!hasMax && numeric.length > 0) {
    guess.assign(numeric.at(-2), "min").assign(numeric.at(-1), "max");
    const read = numeric.map(({ label }, i) => `${i === numeric.length - 1 ? "max" : "min"} in ${label}`).join(" and ");
    guess.warn(
      table.place(),
      "quota-columns-assumed",
      `no header says "Max", so it was read with ${read}`,
      numeric.flatMap((column) => ignoring([column])),
    );
  }
  const id = guessId(context, guess, guess.rest, own);
  guess.assign(id, "id");
  if (id && purpose === "bQuotas" && id.distinct < id.filledCount && guess.withRole("period").length === 0)
    guess.assign(
      guess.rest.find(({ header }) => namesPeriod(header)),
      "period",
    );
  const couldBeQuota = (column: Column): boolean =>
    max ? isNeverAbove(column, max) : !min || isNeverAbove(min, column);
  for (const column of hasMax && !(min && max) ? without(numeric, [id]).filter(couldBeQuota) : [])
    guess.warn(
      table.place(),
      "unread-column",
      `column ${column.label} was not read; if it is a quota, call it "Min" or "Max"`,
      [{ option, value: `${column.name}=${max ? "min" : "max"}` }],
    );
}
