/** What a table's numbers or words mean. */
import { quote, type SideName } from "@crsm/core";
import { choiceNumber, kindNamed } from "../cells/headers.js";
import { isTick, isValue } from "../cells/numbers.js";
import { scaleOfPoints } from "../cells/points.js";
import { MAYBE, NEVER, parseScale, placeOnScale, YES } from "../cells/scales.js";
import { isNoAnswer, keyOf, listSome } from "../cells/text.js";
import { type CellKind, ValueReader } from "../cells/values.js";
import type { TableOptions } from "../options.js";
import type { TableReading, ValueKind } from "../reading/reading.js";
import { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import { answer, type Context, type Guess } from "./guess.js";

type Meaning = Pick<TableReading, "values" | "rankZero" | "scale" | "veto">;

const LONGEST_SCALE = 7;

/** The keys of the words that may stand in place of numbers: those of the options, common ones, and the table's own. */
export function scaleWords(table: Table, options: TableOptions, isName: (text: string) => boolean): Set<string> {
  const worded = table.columns.filter((column) => column.share(isValue) < 1 && !(choiceNumber(column.header) >= 0));
  const few = worded
    .slice(0, 500)
    .filter((column) => !column.isEmpty && new Set(column.sample.map(keyOf)).size <= LONGEST_SCALE);
  const common = [...new Set(few.flatMap(({ sample }) => sample))].filter((word) => placeOnScale(word) >= 0);
  const own = table.hasHeader
    ? sharedWords(
        table,
        few.filter(({ index, header }) => index > 0 && header !== ""),
      )
    : [];
  const given = [
    ...parseScale(options.scale ?? "").flat(),
    ...(scaleOfPoints(options.points)?.flat() ?? []),
    ...(options.veto ?? []),
  ];
  return new Set([...given, ...[...common, ...own].filter((word) => !isName(word))].map(keyOf));
}

/** Nobody lists one choice twice, but people give one answer to several options. */
function sharedWords(table: Table, columns: readonly Column[]): string[] {
  const rows = Math.min(table.rowCount, 200);
  const repeated = new Set<string>();
  let repeating = 0;
  for (let row = 0; row < rows; row++) {
    const cells = columns
      .map((column) => keyOf(column.cell(row)))
      .filter((cell) => cell !== "" && !isNoAnswer(cell) && !isValue(cell));
    const twice = cells.filter((cell, i) => cells.indexOf(cell) < i);
    for (const word of twice) repeated.add(word);
    repeating += Number(twice.length > 0);
  }
  const words = new Set(
    columns.flatMap(({ sample }) => (sample.some((cell) => repeated.has(keyOf(cell))) ? sample.map(keyOf) : [])),
  );
  return repeating >= Math.max(1.5, rows / 2) && words.size <= LONGEST_SCALE ? [...words] : [];
}

/** `side` is the one whose preferences the `columns` give. */
export function guessValues(
  context: Context,
  guess: Guess,
  columns: readonly Column[],
  title: string,
  side: SideName,
): Meaning {
  const { table, options } = context;
  const pointed = side === "a" ? scaleOfPoints(options.points) : undefined;
  const given = options.scale === undefined ? pointed : parseScale(options.scale);
  const reader = new ValueReader(given, options.veto);
  // A priority puts people in order, and refuses nobody.
  const isPriority = guess.roles.get(columns[0])?.role === "priority";
  const seen = new Map<CellKind, Set<string>>();
  let hasZero = false;
  let areFlags = true;
  let hasFraction = false;
  if (columns.some(({ filledCount }) => filledCount < table.rowCount)) seen.set("blank", new Set());
  for (const text of Column.textsIn(columns)) {
    const kind = reader.read(text);
    const texts = seen.get(kind);
    if (!texts) seen.set(kind, new Set([text]));
    else if (kind !== "number" && texts.size < 50) texts.add(text);
    hasZero ||= reader.number === 0;
    hasFraction ||= kind === "number" && reader.number > 0 && reader.number < 1;
    areFlags &&= kind !== "number" || reader.number === 0 || reader.number === 1;
  }
  const textsOf = (...kinds: CellKind[]): string[] => kinds.flatMap((kind) => [...(seen.get(kind) ?? [])]);
  const hasNumbers = seen.has("number") || seen.has("point");
  const unknown = [...new Map(textsOf("unknown").map((word) => [keyOf(word), word])).values()];
  const veto = [
    ...(seen.has("veto") ? (options.veto ?? []) : []),
    ...unknown.filter((word) => /^conflict$/i.test(word)),
  ];
  const words = unknown.filter((word) => !veto.includes(word));
  const withVeto = (meaning: Meaning): Meaning => ({ ...meaning, ...(veto.length > 0 && { veto }) });

  if (seen.has("word")) return withVeto({ scale: given });
  if (words.length > 0 && !hasNumbers && !seen.has("ordinal")) {
    if (words.every((word) => placeOnScale(word) === MAYBE)) {
      veto.push(...textsOf("no-answer").filter((word) => /^no$/i.test(word)));
      return withVeto({ scale: [seen.has("tick") ? textsOf("tick") : ["yes"], words] });
    }
    const orders = possibleScales([...textsOf("tick"), ...words], !isPriority);
    const answers = orders.map(({ scale, refusals }) => {
      const written = scale.join(" > ");
      const remedies = [{ option: "scale", value: written }, ...refusals.map((value) => ({ option: "veto", value }))];
      return { label: [written, ...refusals.map((word) => `never ${word}`)].join(", "), remedies };
    });
    const message = `the cells hold the words ${listSome(words.map(quote), LONGEST_SCALE)}; say in which order they come, best first${isPriority ? "" : ', and which mean "not acceptable"'}`;
    guess.ask(table.place(), "unknown-scale", message, answers, [
      { option: "scale" },
      ...(isPriority ? [] : [{ option: "veto" }]),
    ]);
    veto.push(...(orders.at(0)?.refusals ?? []));
    return withVeto({ scale: (orders.at(0)?.scale ?? words.slice(0, LONGEST_SCALE)).map((word) => [word]) });
  }
  if (!hasNumbers) return withVeto({});
  const legends = [...textsOf("point"), title];
  // No rank lies between 0 and 1, and only scores have a lowest that is acceptable.
  const areScores =
    !isPriority && ((hasFraction && guess.layout === "pairs") || (side === "a" && options.minScore !== undefined));
  // With points, the numbers may be the ranks that get them.
  const isAddedUp = side === "a" && !isPriority && options.byScore === true && options.points === undefined;
  if ((areScores || (isAddedUp && !countFromOne(table, guess, columns))) && !statedKind(options, legends, side))
    legends.push("score");
  // A stray word is a fault of its cell. No question is put before it, but what is known of the numbers still holds.
  if (words.length > 0) {
    const stated = seen.has("ordinal") ? "rank" : statedKind(options, legends, side);
    return withVeto({
      ...(stated && { values: stated }),
      ...(hasZero && stated === "rank" && options.rankZero && { rankZero: options.rankZero }),
    });
  }
  // With nothing but 1 and 0, the 1 is a tick.
  if (
    areFlags &&
    hasZero &&
    !seen.has("point") &&
    !seen.has("ordinal") &&
    guess.layout !== "ranking" &&
    !statedKind(options, legends, side) &&
    guess.roles.get(columns[0])?.role === "value"
  )
    return withVeto({ values: "score" });
  const values = seen.has("ordinal") ? "rank" : guessKind(context, guess, legends, side);
  if (!values) return withVeto({ values: "rank", ...(hasZero && { rankZero: "blank" }) });
  if (values !== "rank" || !hasZero || isPriority) return withVeto({ values });
  return withVeto({
    values,
    rankZero: options.rankZero ?? guessZero(context, guess, columns, seen.has("blank") || seen.has("no-answer")),
  });
}

/** The order of words that we know, or both orders of words that differ by a number. Of any others, only the user knows. */
function possibleScales(words: readonly string[], mayRefuse: boolean): { scale: string[]; refusals: string[] }[] {
  const placeOf = (word: string): number => (isTick(word) ? YES : placeOnScale(word));
  const numberOf = (word: string): number => Number(/\d+/.exec(word)?.[0]);
  const refusals = words.filter((word) => mayRefuse && placeOf(word) === NEVER);
  const rest = words.filter((word) => !refusals.includes(word));
  const areInOrder = (key: (word: string) => number): boolean =>
    rest.every((word) => key(word) >= 0) && new Set(rest.map(key)).size === rest.length;
  if (rest.length === 0 || rest.length > LONGEST_SCALE) return [];
  if (rest.length === 1 || areInOrder(placeOf))
    return [{ scale: rest.sort((x, y) => placeOf(x) - placeOf(y)), refusals }];
  if (!areInOrder(numberOf)) return [];
  const scale = rest.sort((x, y) => numberOf(x) - numberOf(y));
  return [scale, scale.toReversed()].map((it) => ({ scale: it, refusals }));
}

function statedKind(options: TableOptions, legends: readonly string[], side: SideName): ValueKind | undefined {
  return options[`${side}Values`] ?? legends.map(kindNamed).find(Boolean) ?? options.values;
}

function guessKind(
  { table, options, hasTable }: Context,
  guess: Guess,
  legends: readonly string[],
  side: SideName,
): ValueKind | undefined {
  const option = `${side}Values` as const;
  const kind = statedKind(options, legends, side);
  if (options.values && kind !== options.values && !options[option]) {
    const message = `its words say ${kind ?? ""}s, so its numbers were not read as ${options.values}s`;
    guess.warn(table.place(), "values-overruled", message, [{ option, value: options.values }]);
  }
  // The answer for one side's table must not settle the other's.
  const asked = hasTable("bPrefs") || side === "b" ? option : "values";
  const answers = [
    answer("1 is the best", asked, "rank", "takes 1 as the best"),
    answer("the highest is the best", asked, "score", "takes the highest as the best"),
  ];
  const remedies = [{ option: "values", effect: "settles it for both sides" }];
  if (!kind)
    guess.ask(
      table.place(),
      "ranks-or-scores",
      "nothing says whether these numbers are ranks or scores",
      answers,
      remedies,
    );
  return kind;
}

/** Each number of the table, after what tells the list that it is in from the others. */
function* numbersIn(
  table: Table,
  guess: Guess,
  columns: readonly Column[],
): Generator<[list: string | number, number]> {
  const { layout } = guess;
  const id = Column.joined([...guess.withRole("id"), ...columns].slice(0, Math.max(1, guess.withRole("id").length)));
  const reader = new ValueReader();
  for (let row = 0; row < table.rowCount; row++) {
    const owner = layout === "ranking" ? 0 : layout === "matrix" ? row : keyOf(id.cell(row));
    for (const column of columns) {
      const kind = reader.read(column.cell(row));
      if (kind === "number" || kind === "point") yield [layout === "transposed" ? column.index : owner, reader.number];
    }
  }
}

/** Whether each list has 1, 2, 3 and so on, once each. That looks too much like ranks to be added up unasked. */
function countFromOne(table: Table, guess: Guess, columns: readonly Column[]): boolean {
  const lists = new Map<string | number, Set<number>>();
  for (const [list, number] of numbersIn(table, guess, columns)) {
    const numbers = lists.get(list) ?? new Set();
    if (!Number.isInteger(number) || number < 1 || numbers.has(number)) return false;
    lists.set(list, numbers.add(number));
  }
  return [...lists.values()].every((numbers) => [...numbers].every((number) => number <= numbers.size));
}

/** A rank of 0 is the best where every list has one, and a blank where it fills a matrix's gaps. */
function guessZero(
  { table }: Context,
  guess: Guess,
  columns: readonly Column[],
  hasBlanks: boolean,
): "first" | "blank" {
  const { layout } = guess;
  const zerosOf = new Map<string | number, number>();
  for (const [list, number] of numbersIn(table, guess, columns))
    zerosOf.set(list, (zerosOf.get(list) ?? 0) + Number(number === 0));
  const zeros = [...zerosOf.values()];
  const isMatrix = layout === "matrix" || layout === "transposed";
  const isFirst = isMatrix ? hasBlanks && zeros.every((count) => count === 1) : zeros.every((count) => count > 0);
  const answers = [answer("0 is the best", "rankZero", "first"), answer("0 is a blank", "rankZero", "blank")];
  if (!isFirst && !(isMatrix && !hasBlanks && zeros.some((count) => count !== 1)))
    guess.ask(table.place(), "rank-zero", "a rank of 0 could be the best or mean no rank", answers.reverse());
  else
    guess.warn(
      table.place(),
      "rank-zero",
      `a rank of 0 was read as ${isFirst ? "the best" : "a blank"}`,
      answers[Number(isFirst)].remedies,
    );
  return isFirst ? "first" : "blank";
}
