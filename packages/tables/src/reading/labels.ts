/** Slots that are known by their names, such as "Block A". */
import { quote, type Remedy } from "@crsm/core";
import { namesPeriod } from "../cells/headers.js";
import { keyOf, tidy } from "../cells/text.js";
import type { Place, Problems } from "../problems.js";
import { parseMeetings } from "../times/meetings.js";

interface Cell {
  readonly text: string;
  readonly place: Place;
}

/** The labels of each cell. `asLabels` would declare the texts to be labels; without it they are, commas and all. */
export function labelsIn<T extends Cell>(cells: readonly T[], problems: Problems, asLabels?: Remedy): [T, string[]][] {
  const split = (text: string, separator: RegExp): string[] => [
    ...new Set(text.split(separator).map(tidy).filter(Boolean)),
  ];
  const listed = cells.map(({ text }) => split(text, /[;|\n]/));
  const isList = listTest(listed.flat().map((text) => split(text, /,/)));
  const labelled = cells.map((cell, i): [T, string[]] => {
    const labels = listed[i].flatMap((text) => {
      const pieces = split(text, /,/);
      const verdict = asLabels ? isList(pieces) : false;
      const message = `${quote(text)} could be one slot or several; put ";" between slots`;
      if (verdict === undefined) problems.fault(cell.place, "bad-time", message, asLabels && [asLabels]);
      return verdict ? pieces : text;
    });
    return [cell, labels];
  });
  if (asLabels) checkRanges(labelled, problems, asLabels);
  return labelled;
}

/** "A, B" lists two slots, and "Monday, period 1" names one. Undefined where nothing tells. */
function listTest(all: readonly string[][]): (pieces: readonly string[]) => boolean | undefined {
  const kindOf = (piece: string): string =>
    /^\p{L}{2,}\.?$/u.test(piece) && parseMeetings(piece) ? "day" : keyOf(piece).replace(/\d+|\b\w\b|\s/g, "");
  const [firsts, later] = [all.map(([first = ""]) => first), all.flatMap((pieces) => pieces.slice(1))];
  const [isFirst, isAlone] = [new Set(firsts.map(keyOf)), all.some(({ length }) => length === 1)];
  const areMixed = later.some((piece) => isFirst.has(keyOf(piece)));
  return (pieces) => {
    const kinds = new Set(pieces.map(kindOf));
    if (kinds.size <= 1) return true;
    if (kinds.has("day")) return pieces.length === 2 ? false : undefined;
    if (areMixed) return true;
    return isAlone && !pieces.some(namesPeriod) ? true : undefined;
  };
}

/** "Weeks 1-6" and "Weeks 4-9" would not clash as labels. */
function checkRanges(labelled: readonly [Cell, string[]][], problems: Problems, asLabels: Remedy): void {
  const ranges = new Map<string, { label: string; from: number; to: number }[]>();
  for (const [label, { place }] of new Map(labelled.flatMap(([cell, labels]) => labels.map((it) => [it, cell])))) {
    const [, stem = "", from = "", to = from] = /^(\D*)(\d+)(?: ?- ?(\d+))?$/.exec(keyOf(label)) ?? [];
    const range = { label, from: Number(from), to: Number(to) };
    if (from === "" || range.from > range.to) continue;
    const isRange = (it: typeof range): boolean => it.from < it.to;
    const meets = (it: typeof range): boolean =>
      isRange(it) && isRange(range)
        ? it.from < range.to && range.from < it.to
        : isRange(it) !== isRange(range) && it.from <= range.to && range.from <= it.to;
    const other = ranges.get(stem)?.find((it) => meets(it) && (it.from !== range.from || it.to !== range.to));
    const message = `${quote(label)} seems to overlap ${quote(other?.label)}; write each of its slots, with ";" between them`;
    if (other) problems.fault(place, "bad-time", message, [asLabels]);
    if (!ranges.get(stem)?.push(range)) ranges.set(stem, [range]);
  }
}
