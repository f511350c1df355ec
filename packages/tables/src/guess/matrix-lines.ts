/** Which columns belong to a matrix, and which only stand beside it. */
import { quote } from "@crsm/core";
import {
  bracketed,
  choiceNumber,
  isAlsoGivenName,
  isLabel,
  isOnlyLabel,
  namesAside,
  namesId,
  namesList,
  namesValue,
  quotaNamed,
  saying,
  subjectOf,
} from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { keyOf, listSome } from "../cells/text.js";
import { type Column, without } from "../table/column.js";
import type { Context, Doubts } from "./guess.js";
import { periodOf } from "./periods.js";

/** A column of a matrix: the agent that its header names, and the question before that name. */
export interface Line {
  readonly column: Column;
  readonly name: string;
  readonly stem: string;
}

const saysCompanion = saying("text|label|allocation|allocated|assigned|feedback|score|points");

export function matrixLines(context: Context, doubts: Doubts): Line[] {
  const { columns, own, other, ownId, otherId } = context;
  const isName = (text: string): boolean => other.has(text) || own.has(text);
  const headed = without(columns, [ownId, otherId]).filter(({ header }) => header !== "");
  const tagged = taggedLines(context, isName);
  const lines = without(headed, companions(headed, isName))
    .map((column) => tagged.find((line) => line.column === column) ?? lineOf(column, isName))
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

/** "Art (score)", "Art - rank", "Art_points" or "Score (Art)": a name, and a word for the values. */
function taggedLine(column: Column): Line[] {
  const parts = /^(.+?) ?[([]([^()[\]]+)[)\]]$|^(.+?)(?: [-–] |[ _])(\S+)$/.exec(column.header.slice(0, 400));
  const [first, second] = parts?.slice(1).filter(Boolean) ?? [];
  if (!parts || !(column.holdsValues || column.isEmpty) || namesValue(first) === namesValue(second)) return [];
  return [namesValue(second) ? { column, name: first, stem: second } : { column, name: second, stem: first }];
}

/** Such columns are the matrix only if no other could hold the preferences. Beside those that do, they are grades. */
function taggedLines({ columns, other }: Context, isName: (text: string) => boolean): Line[] {
  const lines = columns.filter((column) => lineOf(column, isName).stem === "").flatMap(taggedLine);
  if (lines.length < 2) return [];
  const rest = without(
    columns,
    lines.map(({ column }) => column),
  );
  const hasRival =
    columns.some(({ header }) => isName(header) || choiceNumber(header) >= 0) ||
    rest.slice(1).some((column) => column.holdsNames(other));
  const isAll =
    rest.filter(({ header }) => !namesAside(header) && !isLabel(header)).length < 2 &&
    !rest.some((column) => namesList(column.header) || (column.repeats && !namesAside(column.header)));
  const areNames = lines.some(({ name }) => isName(name)) || (other.count === 0 && isAll);
  return !hasRival && areNames ? lines : [];
}

/** Columns whose headers add the same words to other headers, as "Art - Text" and "Law - Text" do. */
export function twinFamilies(all: readonly Column[]): { words: string; columns: Column[] }[] {
  const headers = new Set(all.map(({ header }) => keyOf(header)));
  const families = new Map<string, Column[]>();
  for (const column of all) {
    for (const [before, after] of cuts(column.header, / [-–] |: ?|_| \(?/g)) {
      const words = headers.has(keyOf(before)) ? after : headers.has(keyOf(after)) && before;
      if (words && !families.get(words)?.push(column)) families.set(words, [column]);
    }
  }
  return [...families].flatMap(([words, columns]) => (columns.length > 1 ? { words, columns } : []));
}

/** "Art - Text" only comments on "Art", but "Art - advanced" may be a course. */
function companions(columns: readonly Column[], isName: (text: string) => boolean): Column[] {
  return twinFamilies(columns)
    .filter(
      ({ words, columns: twins }) =>
        namesAside(words) || saysCompanion(words) || !twins.some((twin) => twin.holdsValues),
    )
    .flatMap((family) => family.columns.filter(({ header }) => !isName(header)));
}

function cuts(header: string, joints: RegExp): [string, string][] {
  return [...header.slice(0, 400).matchAll(joints)]
    .slice(0, 8)
    .map(({ index, 0: joint }) => [header.slice(0, index), header.slice(index + joint.length)]);
}

function lineOf(column: Column, isName: (text: string) => boolean): Line {
  const { header } = column;
  if (isName(header)) return { column, name: header, stem: "" };
  const grid = bracketed(header);
  if (grid) return { column, name: grid.inside, stem: grid.stem };
  const isQuestion = (stem: string): boolean => namesValue(stem) && /^(?: [-–] |: )/.test(header.slice(stem.length));
  const [stem, name] = cuts(header, / [-–] |: |_/g).find(([before, after]) => isName(after) || isQuestion(before)) ?? [
    "",
    header,
  ];
  return { column, name, stem };
}

/** Whether a header that is no known name may be a new or misspelt one, rather than "Year" or "Total". */
function couldBeName({ columns, other }: Context, header: string): boolean {
  if (/^(?:priority|lottery(?: number)?|seniority)$/i.test(header)) return false;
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
  if (other.count === 0) return !isOnlyLabel(header) && !/\?|_|\(/.test(header);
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
