/** Slots that are known by their names, such as "Block A". */
import { quote, type Remedy } from "@crsm/core";
import { namesPeriod } from "../cells/headers.js";
import { keyOf, tidy } from "../cells/text.js";
import type { Place, Problems } from "../problems.js";
import { labelOverlaps } from "../times/label-overlaps.js";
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
  if (asLabels) reportOverlaps(labelled, problems, asLabels);
  return labelled;
}

/** "A, B" lists two slots, and "Monday, period 1" names one. Undefined where nothing tells. */
function listTest(all: readonly string[][]): (pieces: readonly string[]) => boolean | undefined {
  const isDay = (word: string): boolean => /^\p{L}{2,}\.?$/u.test(word) && parseMeetings(word) !== undefined;
  const kindOf = (piece: string): string => (isDay(piece) ? "day" : keyOf(piece).replace(/\d+|\b\w\b|\s/g, ""));
  const shapeOf = (piece: string): string =>
    String(piece.split(" ").map((word) => (isDay(word) ? "day" : /\d/.test(word) ? "number" : "word")));
  const alone = new Set(all.flatMap((pieces) => (pieces.length === 1 ? keyOf(pieces[0]) : [])));
  const [firsts, later] = [all.map(([first = ""]) => first), all.flatMap((pieces) => pieces.slice(1))];
  const isFirst = new Set(firsts.map(keyOf));
  const areMixed = later.some((piece) => isFirst.has(keyOf(piece)));
  return (pieces) => {
    const kinds = new Set(pieces.map(kindOf));
    if (kinds.size <= 1) return true;
    if (kinds.has("day")) return pieces.length === 2 ? false : undefined;
    const [shape, ...otherShapes] = new Set(pieces.map(shapeOf));
    const areAlike = otherShapes.length === 0 && (shape.includes("day") || pieces.some((it) => alone.has(keyOf(it))));
    if (areMixed || areAlike) return true;
    return alone.size > 0 && !pieces.some(namesPeriod) ? true : undefined;
  };
}

function reportOverlaps(labelled: readonly [Cell, string[]][], problems: Problems, asLabels: Remedy): void {
  const firsts = new Map<string, [string, Place]>();
  for (const [{ place }, labels] of labelled)
    for (const label of labels) if (!firsts.has(keyOf(label))) firsts.set(keyOf(label), [label, place]);
  const places = new Map(firsts.values());
  for (const { label, other, isLikely } of labelOverlaps([...places.keys()])) {
    const [place, both] = [places.get(label) as Place, `${quote(label)} and ${quote(other)}`];
    const advice = `write each slot that a row is in, with ";" between them`;
    if (isLikely) problems.fault(place, "bad-time", `${both} seem to overlap; ${advice}`, [asLabels]);
    else problems.warn(place, "similar-slots", `${both} are taken not to clash; if they do, ${advice}`);
  }
}
