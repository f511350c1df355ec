import { isTick, parseNumber, parseOrdinal, parseScalePoint } from "./numbers.js";
import { isNoAnswer, keyOf } from "./text.js";

/** What a cell of ranks or scores holds. A `point` is a number with a label, such as "5 - love it". */
export type CellKind = "blank" | "no-answer" | "veto" | "word" | "number" | "point" | "ordinal" | "tick" | "unknown";

/** Reads cells of ranks or scores one after another, and makes no object for each: a grid may have millions. */
export class ValueReader {
  /** The number in the last cell read. For a word, its place on the scale, from 1. */
  number = NaN;
  private readonly texts = new Map<string, [CellKind, number]>();
  private readonly words = new Map<string, [CellKind, number]>();

  constructor(scale: readonly (readonly string[])[] = [], veto: readonly string[] = []) {
    scale.forEach((tie, place) => tie.forEach((word) => this.words.set(keyOf(word), ["word", place + 1])));
    for (const word of veto) this.words.set(keyOf(word), ["veto", NaN]);
  }

  read(text: string): CellKind {
    if (text === "") return "blank";
    let known = this.texts.get(text);
    if (!known) {
      known = this.words.get(keyOf(text)) ?? classify(text);
      if (this.texts.size < MOST_REMEMBERED) this.texts.set(text, known);
    }
    this.number = known[1];
    return known[0];
  }
}

const MOST_REMEMBERED = 10_000;

function classify(text: string): [CellKind, number] {
  const number = parseNumber(text);
  if (!Number.isNaN(number)) return ["number", number];
  if (isNoAnswer(text)) return ["no-answer", NaN];
  const [ordinal, point] = [parseOrdinal(text), parseScalePoint(text)];
  if (ordinal >= 0) return ["ordinal", ordinal];
  if (point >= 0) return ["point", point];
  return isTick(text) ? ["tick", 1] : ["unknown", NaN];
}
