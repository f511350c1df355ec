/** The option `points`: "10, 6, 3, 1" by place, or "yes=10, maybe=3" by word. */
import { quote, readPoints } from "@crsm/core";
import { NOWHERE, refuse } from "../problems.js";
import { keyOf } from "./text.js";

/** The words that have points, best first. Undefined where the points go by place. */
export function namedPoints(points?: string): [word: string, points: number][] | undefined {
  if (!points?.includes("=")) return undefined;
  const named = points.split(/[,;]/).map((part): [string, number] => {
    const [, word = "", number = ""] = /^(.+)=([^=]*\d[^=]*)$/.exec(part) ?? [];
    if (word.trim() !== "" && Number.isFinite(Number(number))) return [word.trim(), Number(number)];
    const message = `${quote(part.trim())} is not a word with its points, such as "yes=10"`;
    return refuse(NOWHERE, "bad-option", message, [{ option: "points" }]);
  });
  if (new Set(named.map(([word]) => keyOf(word))).size < named.length)
    refuse(NOWHERE, "bad-option", `${quote(points)} gives points twice for one word`, [{ option: "points" }]);
  return named.sort((x, y) => y[1] - x[1]);
}

/** The scale that words make by their points. */
export function scaleOfPoints(points?: string): string[][] | undefined {
  const named = namedPoints(points);
  const levels = named && [...new Set(named.map(([, number]) => number))];
  return levels?.map((level) => named?.flatMap(([word, number]) => (number === level ? word : [])) ?? []);
}

/** The points of each place on a scale. Places beyond the last of the points get 0, or that last if it is less. */
export function pointsOnScale(points: string, scale: readonly (readonly string[])[]): number[] {
  const named = namedPoints(points);
  if (!named) {
    const numbers = readPoints(points);
    return scale.map((_, place) => numbers.at(place) ?? Math.min(0, ...numbers));
  }
  const byWord = new Map(named.map(([word, number]) => [keyOf(word), number]));
  const refusal = (message: string): never => refuse(NOWHERE, "bad-option", message, [{ option: "points" }]);
  const numbers = scale.map((tie) => {
    const given = new Set(tie.flatMap((word) => byWord.get(keyOf(word)) ?? []));
    if (given.size > 1) refusal(`${tie.map(quote).join(" and ")} are tied on the scale, but get different points`);
    return [...given].at(0) ?? refusal(`${quote(tie[0])} is on the scale, but has no points in ${quote(points)}`);
  });
  const rise = numbers.findIndex((number, i) => number > numbers[i - 1]);
  if (rise > 0)
    refusal(`${quote(scale[rise][0])} is below ${quote(scale[rise - 1][0])} on the scale, but gets more points`);
  return numbers;
}
