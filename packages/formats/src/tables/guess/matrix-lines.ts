/** Which columns belong to a matrix, and which only stand beside it. */
import { quote } from "@crsm/core";
import {
  bracketed,
  isAlsoGivenName,
  isOnlyLabel,
  kindNamed,
  namesAside,
  namesId,
  namesValue,
  quotaNamed,
  subjectOf,
} from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { isTick, isValue, parseNumber, parseScalePoint } from "../cells/numbers.js";
import { keyOf, listSome } from "../cells/text.js";
import { type Column, listColumns, without } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { type Context, type Doubts, ignoring } from "./guess.js";
import { periodOf } from "./periods.js";

/** A column of a matrix: the agent that its header names, and the question before that name. */
export interface Line {
  readonly column: Column;
  readonly name: string;
  readonly stem: string;
}

const JOINT = / [-–] |: ?|_| \(/g;

export function matrixLines(context: Context, doubts: Doubts): Line[] {
  const { columns, own, other, ownId, otherId } = context;
  const isName = (text: string): boolean => other.has(text) || own.has(text);
  const headed = without(columns, [ownId, otherId]).filter(({ header }) => header !== "");
  const lines = without(headed, companions(headed, isName))
    .map((column) => lineOf(column, isName))
    .filter(({ column, name, stem }) => {
      const isNumeric = column.holdsValues || column.isEmpty;
      if (isName(name))
        return isNumeric || !(column.holdsNames(own) || column.holdsNames(other) || namesId(column.header));
      if (stem !== "") return isNumeric || bracketed(column.header) !== undefined;
      return isNumeric && column !== columns[0] && couldBeName(context, name);
    });
  const known = lines.filter(({ name }) => isName(name));
  const stems = chooseGrids(
    context,
    doubts,
    known.length > 0 ? known : lines.filter(({ column }) => column.holdsValues),
  );
  return lines.filter(
    ({ column, name, stem }) => stems.includes(stem) && (!column.isEmpty || known.length === 0 || isName(name)),
  );
}

/** "Pottery - Text" and "Rowing - Text" only comment on "Pottery" and "Rowing". */
function companions(columns: readonly Column[], isName: (text: string) => boolean): Column[] {
  const headers = new Set(columns.map(({ header }) => keyOf(header)));
  const families = new Map<string, Column[]>();
  for (const column of columns.filter(({ header }) => !isName(header))) {
    for (const [before, after] of cuts(column.header)) {
      const family = headers.has(keyOf(before))
        ? `after ${after}`
        : headers.has(keyOf(after))
          ? `before ${before}`
          : "";
      if (family && !families.get(family)?.push(column)) families.set(family, [column]);
    }
  }
  // "Art (advanced)" and "Law (advanced)" may be courses too, but then few others have a twin, or they are answered alike.
  const isCommentary = ([family, members]: [string, Column[]]): boolean =>
    members.length > 1 &&
    (namesAside(family) ||
      /\b(?:text|label|allocat\w+|feedback|score|points)\b/i.test(family) ||
      members.every((column) => !column.holdsValues));
  return [...families].filter(isCommentary).flatMap(([, members]) => members);
}

function cuts(header: string): [string, string][] {
  return [...header.matchAll(JOINT)]
    .slice(0, 5)
    .map(({ index, 0: joint }) => [header.slice(0, index), header.slice(index + joint.length)]);
}

function lineOf(column: Column, isName: (text: string) => boolean): Line {
  const { header } = column;
  if (isName(header)) return { column, name: header, stem: "" };
  const grid = bracketed(header);
  if (grid) return { column, name: grid.inside, stem: grid.stem };
  const isQuestion = (stem: string): boolean => namesValue(stem) && /^(?: [-–] |: )/.test(header.slice(stem.length));
  const [stem, name] = cuts(header).find(([before, after]) => isName(after) || isQuestion(before)) ?? ["", header];
  return { column, name, stem };
}

/** Whether a header that is no known name may be a new or misspelt one, rather than "Year" or "Total". */
function couldBeName({ columns, other }: Context, header: string): boolean {
  if (!(namesId(header) || namesAside(header) || namesValue(header) || quotaNamed(header))) return true;
  // Among people's names, Max is one too. A quota would come straight after the id.
  const isOfPeople = commonNoun(subjectOf(columns[0].header) ?? "")?.side === other.side && other.side === "b";
  if (
    isOfPeople &&
    isAlsoGivenName(header) &&
    columns.slice(0, 3).every((column) => column.header !== header) &&
    !columns.some((column) => /^min/i.test(column.header) && column.header !== header)
  )
    return true;
  if (other.count === 0) return !isOnlyLabel(header) && !/\?|_|\(/.test(header) && !/^priority$/i.test(header);
  const isTransposed = columns[0].holdsNames(other) && columns.length > 3;
  return (
    (isTransposed && (isAlsoGivenName(header) || !isOnlyLabel(header))) ||
    other.spelling().slipFor(header) !== undefined
  );
}

/** Of several grids, the one about ranks or scores, or one for each period. */
function chooseGrids({ table, purpose }: Context, doubts: Doubts, lines: readonly Line[]): string[] {
  const stems = [...new Set(lines.map(({ stem }) => stem))];
  const questions = stems.length > 1 ? stems.filter((stem) => stem !== "") : stems;
  const ranked = questions.filter(namesValue);
  if (questions.length < 2 || (purpose === "aPrefs" && questions.every((stem) => periodOf(stem) !== undefined)))
    return questions;
  if (ranked.length === 1) return ranked;
  const answers = questions.slice(0, 8).map((kept) => ({
    label: quote(kept),
    remedies: questions.filter((stem) => stem !== kept).map((value) => ({ option: "ignoreColumn", value })),
  }));
  doubts.ask(
    table.place(),
    "several-grids",
    `there are several grids, such as ${listSome(questions.map(quote))}; leave out all but one`,
    answers,
  );
  return questions.slice(0, 1);
}

/** Columns of other numbers show by headers that are no known names, or by values that are no ranks. The headers name `named`. */
export function withoutOtherNumbers(context: Context, doubts: Doubts, lines: Line[], named: Names): Line[] {
  const { table, own, other, options, layout } = context;
  const isName = (text: string): boolean => named.has(text);
  const known = lines.filter(({ name }) => isName(name));
  const isNumbers = ({ column }: Line): boolean =>
    column.share((cell) => (isValue(cell) && !isTick(cell)) || parseScalePoint(cell) >= 0) >= 0.5;
  const isSlip = ({ name }: Line): boolean =>
    [own, other].some((names) => names.spelling().slipFor(name) !== undefined);
  const unknown = lines.filter(
    (line) => line.stem === "" && !isName(line.name) && !line.column.isEmpty && !isSlip(line),
  );
  const isRank = (cell: string): boolean =>
    Number.isNaN(parseNumber(cell)) ||
    (/^\d+$/.test(cell) && Number(cell) <= 2 * lines.length) ||
    (/\.5$/.test(cell) && Number(cell) > 1) ||
    /^[1-9]\d*\.0$/.test(cell);
  const usual = (known.length > 0 ? known : lines).filter(({ column }) => !column.isEmpty);
  const most = (test: (line: Line) => boolean): boolean => usual.filter(test).length >= usual.length / 2;
  const isScored = (options[`${own.side}Values`] ?? kindNamed(context.columns[0].header) ?? options.values) === "score";
  const areRanks = !isScored && most(({ column }) => column.share(isRank) === 1);
  const areNumbers = most(isNumbers);
  const odd = unknown.filter((line) => (areNumbers ? areRanks && line.column.share(isRank) <= 0.7 : isNumbers(line)));
  const worded = unknown.filter((line) => areNumbers && !isNumbers(line));

  const listsAll = known.length > 0 && named === other && own.side === "a" && options.bMax === undefined;
  const doubtful = (
    known.length > 0
      ? listsAll
        ? unknown.filter((line) => !odd.includes(line) && !worded.includes(line))
        : []
      : layout
        ? []
        : odd
  ).map(({ column }) => column);
  const dropped = known.length > 0 ? odd.map(({ column }) => column) : [];
  for (const column of dropped)
    doubts.warn(
      table.headerPlace(column),
      "unread-column",
      `it is no ${named.one}, and its values are unlike the others, so it was not read`,
      ignoring([column]),
    );
  if (doubtful.length > 0) {
    const reason = listsAll
      ? `is no ${named.one} of the other tables`
      : `holds values unlike the others, and may be no ${named.one}`;
    const keep = listsAll
      ? { option: "bMax", value: 1 }
      : { option: `${own.side}Layout`, value: named === other ? "matrix" : "transposed" };
    const answers = [
      { label: "nothing to read", remedies: ignoring(doubtful) },
      { label: `each is a ${named.one}`, remedies: [keep] },
    ];
    doubts.ask(table.headerPlace(doubtful[0]), "other-numbers", `${listColumns(doubtful)} ${reason}`, answers);
  }
  return lines.filter(
    (line) => !doubtful.includes(line.column) && !dropped.includes(line.column) && !worded.includes(line),
  );
}
