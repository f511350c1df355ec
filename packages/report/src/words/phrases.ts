import type { SideName } from "@crsm/core";

export interface Noun {
  readonly one: string;
  readonly many: string;
}

/** What the agents of each side are called: students and courses, say. */
export type Nouns = Readonly<Record<SideName, Noun>>;

export const DEFAULT_NOUNS: Nouns = {
  a: { one: "A-agent", many: "A-agents" },
  b: { one: "B-agent", many: "B-agents" },
};

/** For tables whose headers do not say what they hold. */
export const PLAIN_NOUNS: Nouns = { a: { one: "person", many: "people" }, b: { one: "option", many: "options" } };

/** With commas between thousands. `toLocaleString` would cost more start-up time than a small market takes. */
export function figure(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 place", "3 places". */
export function counted(count: number, noun: Noun | string): string {
  const { one, many } = typeof noun === "string" ? { one: noun, many: `${noun}s` } : noun;
  return `${figure(count)} ${count === 1 ? one : many}`;
}

/** Never rounds to 0% or 100% when it is not. */
export function percent(part: number, whole: number): string {
  const rounded = Math.round((100 * part) / whole);
  return `${part === 0 ? 0 : part === whole ? 100 : Math.min(99, Math.max(1, rounded))}%`;
}

/** Never rounds to 1 when somebody missed a first choice. */
export function meanRank(mean: number): string {
  return String(Math.max(Number(mean.toFixed(3)), mean > 1 ? 1.001 : 0));
}

/** A score or a sum of them, to seven digits and four decimals at least. */
export function score(value: number): string {
  const digits = Math.abs(value) >= 1000 ? value.toFixed(4) : value.toPrecision(7);
  const [whole, decimals] = String(Number(digits) + 0).split(".") as [string, string?];
  return decimals === undefined
    ? figure(Number(whole))
    : `${whole === "-0" ? whole : figure(Number(whole))}.${decimals}`;
}

export function ordinal(rank: number): string {
  const suffix = rank % 100 >= 11 && rank % 100 <= 13 ? undefined : ["th", "st", "nd", "rd"].at(rank % 10);
  return figure(rank) + (suffix ?? "th");
}

/** "Latin, Greek and Hebrew", or the first few "and 7 more". */
export function listed(names: readonly string[], most = 4, and = "and"): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${figure(names.length - most + 1)} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${and} ${shown[shown.length - 1]}` : shown.join("");
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Excel's limit on a cell, which a sentence about several very long ids could pass. */
const LONGEST_SENTENCE = 32_767;

/** Cut to fit a cell. */
export function fitted(sentence: string): string {
  return sentence.length > LONGEST_SENTENCE ? `${sentence.slice(0, LONGEST_SENTENCE - 3)}...` : sentence;
}
