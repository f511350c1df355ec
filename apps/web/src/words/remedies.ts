/** A remedy names a library's option. Here it becomes buttons, a field to fill in, or advice. */
import type { Remedy } from "@crsm/core";
import type { TableLayout, TablePurpose } from "@crsm/formats";
import { capitalised, type Nouns } from "@crsm/report";
import type { Notice } from "../worker/protocol.js";
import { inOwnNouns } from "./notices.js";
import { LAYOUT_WORDS, purposeWords } from "./tables.js";

export type Offer =
  | { readonly kind: "button"; readonly label: string; readonly remedy: Remedy }
  | { readonly kind: "text" | "number" | "score"; readonly label: string; readonly option: string }
  | { readonly kind: "advice"; readonly label: string };

const VALUES = { rank: "1 is the best", score: "The highest is the best" };

/** The options that have few values, with a label for each. */
const CHOICES: Partial<Record<string, Record<string, string>>> = {
  values: VALUES,
  aValues: VALUES,
  bValues: VALUES,
  rankZero: { first: "0 is the best", blank: "0 means not chosen" },
  unlisted: { last: "Count whatever was not chosen as a last choice" },
  periods: { separate: "They are separate periods", tied: "They are equally good" },
  repeats: { first: "The upper row counts", last: "The lower row counts", apart: "Each row is another person" },
  marks: {
    allowed: "The marks are the pairs that are allowed",
    forbidden: "The marks are the pairs that are not allowed",
  },
  delimiter: { ",": "Split at commas", ";": "Split at semicolons", tab: "Split at tabs" },
  encoding: {
    "windows-1252": "The text is Western European",
    "windows-1250": "Central European",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
  },
};

export function offersFor({ code, remedies = [], candidates = [] }: Notice, nouns: Nouns): Offer[] {
  // This remedy turns the sides round, so the present nouns would mislabel it.
  const turn =
    code === "sides-assumed" && remedies.find(({ option, value }) => option === "aId" && value !== undefined);
  if (turn) return [{ kind: "button", label: `Find ${nouns.a.many} for each ${nouns.b.one} instead`, remedy: turn }];
  // A question's candidates stand for its remedies, but for those that must be typed.
  const offers = remedies
    .flatMap((remedy) => offer(remedy, nouns))
    .filter(({ kind }) => candidates.length === 0 || (kind !== "button" && kind !== "advice"));
  return [...new Map(offers.map((it) => [it.label, it])).values()];
}

function offer(remedy: Remedy, nouns: Nouns): Offer[] {
  const { option, value } = remedy;
  const purposes: Partial<Record<string, string>> = purposeWords(nouns);
  const advise = (label: string): Offer[] => [{ kind: "advice", label }];
  const isColumn = ["slots", "together", "apart"].includes(option) && value !== undefined;
  if (purposes[option] && !isColumn) return advise(`You can add a table, and say that it holds “${purposes[option]}”.`);
  if (value !== undefined) return [{ kind: "button", label: labelOf(remedy, nouns), remedy }];
  const choices = Object.entries(CHOICES[option] ?? {});
  if (choices.length > 0)
    return choices.map(([value, label]) => ({ kind: "button", label, remedy: { option, value } }));
  if (/^[ab]M(in|ax)$/.test(option)) return [{ kind: "number", label: quotaWords(option, nouns), option }];
  if (option === "scale") return [{ kind: "text", label: "The answers from best to worst, as in Yes > Maybe", option }];
  if (option === "minScore") return [{ kind: "score", label: "The lowest score that is acceptable", option }];
  if (option === "points") return advise("You can change the points among the rules, under “What is best?”.");
  if (option === "veto") return [{ kind: "text", label: "The answer that means “never”", option }];
  if (option === "mix") return advise("You can choose “Mix by this” at the top of the column that tells who is who.");
  if (option === "row") return advise("If so, delete the row in your own file.");
  if (option.endsWith("Sheet")) return advise("You can change what each table holds, under its name.");
  if (/Layout|Header/.test(option)) return advise("You can change a table’s layout and headings, under its name.");
  return advise("You can change what a column is for, at the top of that column.");
}

function quotaWords(option: string, nouns: Nouns): string {
  return `${option.endsWith("Min") ? "Minimum" : "Maximum"} for each ${nouns[option.startsWith("a") ? "a" : "b"].one}`;
}

function labelOf({ also = [], ...remedy }: Remedy, nouns: Nouns): string {
  return [remedy, ...also.flatMap((it) => [it, ...(it.also ?? [])])].map((it) => labelOfOne(it, nouns)).join("; ");
}

const ROW_WORDS: Record<string, string> = {
  data: "Read row $1",
  skip: "Leave out row $1",
  header: "The headings are in row $1",
};

function labelOfOne({ option, value, effect }: Remedy, nouns: Nouns): string {
  const text = String(value);
  const named: Partial<Record<string, string>> = {
    ignoreColumn: `Leave out the column “${text}”`,
    ignoreSheet: `Leave out “${text}”`,
    aId: `Take the ${nouns.a.many} from “${text}”`,
    bId: `Take the ${nouns.b.many} from “${text}”`,
    priority: `Let “${text}” decide who goes first`,
    optional:
      value === true ? `Cancel any ${nouns.b.one} below its minimum` : `Let “${text}” say what may be cancelled`,
    slots: `Take the time slots from “${text}”`,
    mix: `Look at the mix by “${text}”`,
    together: `Keep teams together by “${text}”`,
    apart: `Keep ${nouns.a.many} apart by “${text}”`,
    friends: `Take wishes for friends from “${text}”`,
    aName: `Show the ${nouns.a.many} by “${text}”`,
    rename: text.endsWith(" =>")
      ? `Leave out the name “${text.slice(0, -3)}”`
      : `“${text.split(" => ").join("” means “")}”`,
    row: text.replace(/^.*?(\d+)=(\w+)$/, ROW_WORDS[text.slice(text.lastIndexOf("=") + 1)] ?? text),
    scale: `Read the answers as ${text}`,
    minScore: `Accept scores from ${text} up`,
    veto: `“${text}” means “never”`,
  };
  if (/^[ab]M(in|ax)$/.test(option)) return `${quotaWords(option, nouns)}: ${text}`;
  if (option === "aColumn" && text.endsWith("=size")) return `Let “${text.slice(0, -5)}” say how many people a row is`;
  if (option.endsWith("Layout")) return LAYOUT_WORDS[text as TableLayout];
  if (option.endsWith("Header")) return text === "none" ? "There are no headings" : `The headings are in row ${text}`;
  if (option.endsWith("Sheet") && !named[option])
    return `“${text}” holds: ${purposeWords(nouns)[option.slice(0, -"Sheet".length) as TablePurpose]}`;
  const fallback = effect ? `Use “${text}”, which ${effect}` : `Read it as ${text.replace(/^(.*)=(\w+)$/, '$2: "$1"')}`;
  return named[option] ?? CHOICES[option]?.[text] ?? capitalised(inOwnNouns(fallback, nouns));
}
