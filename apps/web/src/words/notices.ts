/** The libraries speak of sides, agents and fields. The app speaks of students and courses. */
import type { Fault } from "@crsm/core";
import type { TableReading } from "@crsm/formats";
import { capitalised, type Nouns } from "@crsm/report";
import { LAYOUT_WORDS, roleWords } from "./tables.js";

const QUOTED = /"(?:[^"\\]|\\.)*"/;

const FIELD = /(, )?field "\w+"$|(, )?the list of ".*" in "\w+"$/;

export interface Setting {
  /** The table that a fault is about, if that is known. */
  readonly table?: TableReading;
  /** The names of the files, which messages do not quote. */
  readonly files?: readonly string[];
}

/** A fault or a warning as a sentence. */
export function describeFault(
  { place, message, code }: Fault<string>,
  nouns: Nouns,
  { table, files = [] }: Setting = {},
): string {
  if (code === "internal") return `Something went wrong in the app itself, not in your files: ${message}`;
  const sentence = inOwnNouns(withPlainTerms(message, nouns, table), nouns, files).replace(/(?<![.?])$/, ".");
  // A place among the fields of a market means nothing to someone who has only tables.
  if (place && !/^(field|edits|groups?|slots?|pinned|forbidden|category|the list|[ab]) ?[ ,"[]/.test(place))
    return `${place.replace(FIELD, "")}: ${sentence}`;
  const name = QUOTED.exec(place.replace(FIELD, ""))?.[0];
  if (name) return `${name}: ${sentence}`;
  return files.some((file) => sentence.startsWith(file)) ? sentence : capitalised(sentence);
}

/** A fault that a change would have brought. Its place is no cell, even if the rule that it breaks has one. */
export function withoutCell(fault: Fault<string>): Fault<string> {
  const name = fault.place.match(new RegExp(QUOTED, "g"))?.at(FIELD.test(fault.place) ? -2 : -1);
  return { ...fault, place: QUOTED.test(fault.message) ? "" : (name ?? "") };
}

function withPlainTerms(message: string, nouns: Nouns, table: TableReading | undefined): string {
  const roles: Partial<Record<string, string>> = table ? roleWords(table, nouns) : {};
  const layouts: Partial<Record<string, string>> = LAYOUT_WORDS;
  return message
    .replace(/^the option \w+ has no effect/, "an earlier answer has no effect")
    .replace(
      /^with this pin, (.*) has (\d+), and its max is (\d+)$/,
      "the places settled in advance for $1 come to $2, but the max is $3",
    )
    .replace(/, such as "[^"]*: at most 60%"/, "")
    .replace(/name its encoding/, "say what language it is in")
    .replace(/^this is not a text file/, "this is no table; the page reads Excel (.xlsx) and CSV files")
    .replace(/^the market has no such agent/, "one of your changes is about this name, which is in no table now")
    .replace(/^(this market is too big for an HTML report[^;]*);.*/, "$1; the workbook holds the same result")
    .replace(/so the reading no longer fits; make a new one/, "so it cannot be read as it was when it was saved")
    .replace(/the layout "([\w-]+)" needs/, "this table needs")
    .replace(/the layout "([\w-]+)"/, (all, layout: string) => `the layout "${layouts[layout] ?? all}"`)
    .replace(/the role "(\w+)"/, (_, role: string) => `the role "${roles[role] ?? role}"`);
}

/** Leaves the user's own text as it is: what is in quotes, and the names of `files`. */
export function inOwnNouns(text: string, nouns: Nouns, files: readonly string[] = []): string {
  const own = [QUOTED.source, ...files.map((file) => file.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))];
  const of = (letter: string): Nouns["a"] => nouns[letter.toLowerCase() === "a" ? "a" : "b"];
  const reword = (part: string): string =>
    part
      .replace(/side ([AB])'s/g, (_, side: string) => `the ${of(side).many}’${of(side).many.endsWith("s") ? "" : "s"}`)
      .replace(/side ([AB]) accepts nobody/g, (_, side: string) => `no ${of(side).one} accepts anyone`)
      .replace(/side ([AB])\b/g, (_, side: string) => `the ${of(side).many}`)
      .replace(/\b(?:an? )([AB])-agent\b/g, (_, side: string) => `one ${of(side).one}`)
      .replace(/\b([AB])-agent(s?)/g, (_, side: string, plural: string) => of(side)[plural ? "many" : "one"])
      .replace(/\b(min|max)\b/g, "$1imum")
      .replace(/\bid(s?)\b/g, "name$1")
      .replace(/\bquota(s?)\b/g, "limit$1")
      .replace(/\b(the|this) market\b/g, "$1 allocation");
  return text
    .split(new RegExp(`(${own.join("|")})`))
    .map((part, index) => (index % 2 === 1 ? part : reword(part)))
    .join("");
}
