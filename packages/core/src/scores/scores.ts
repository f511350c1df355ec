import { accumulate } from "../arrays.js";
import { InputError } from "../errors.js";
import { type Agent, type Edge, type Instance, NONE } from "../instance/instance.js";
import { quote } from "../text.js";

/**
 * What an A-agent scores the choices of one rank, or `undefined` if it gave no scores.
 *
 * @example
 * ```js
 * import { createInstanceWithRules, scoreAt } from "@crsm/core";
 *
 * const instance = createInstanceWithRules({ a: [{ id: "P1", scores: { Ida: 0.2, Teo: 0.9 } }], b: [{ id: "Ida" }, { id: "Teo" }] });
 * console.log(scoreAt(instance, 0, 1)); // => 0.9
 * ```
 */
export function scoreAt({ scores }: Instance, agent: Agent, rank: number): number | undefined {
  if (!scores || rank < 1 || rank > scores.start[agent + 1] - scores.start[agent]) return undefined;
  return scores.values[scores.start[agent] + rank - 1];
}

/** The score by which an edge counts. It is 0 for a non-responder's, and for a pair that has none. */
export function countedScore(instance: Instance, edge: Edge): number {
  return countedScoresIn(instance)(edge);
}

/** `countedScore`, for many edges. */
export function countedScoresIn({ a: { agent, rank }, rules, scores }: Instance): (edge: Edge) => number {
  if (!scores) return () => 0;
  const [{ start, values }, isSilent] = [scores, rules?.nonResponders];
  return (edge) => {
    const at = start[agent[edge]] + rank[edge] - 1;
    return rank[edge] === 0 || at >= start[agent[edge] + 1] || isSilent?.[agent[edge]] === 1 ? 0 : values[at];
  };
}

/** Whether an A-agent can be the one who is worst off: it answered, and could have a partner. */
export function hasTotal({ a, rules }: Instance, agent: Agent): boolean {
  return a.max[agent] > 0 && a.start[agent + 1] > a.start[agent] && rules?.nonResponders[agent] !== 1;
}

/** For solvers that count scores. @throws InputError if an A-agent has made choices, and has no scores for them. */
export function checkScored(instance: Instance): void {
  const { a, rules, scores } = instance;
  const goesAlong = (agent: Agent): boolean =>
    (rules?.people?.teamOf[agent] ?? NONE) !== NONE && a.rank[a.start[agent + 1] - 1] === 1;
  const hasChosen = (agent: Agent): boolean =>
    hasTotal(instance, agent) && a.rank[a.start[agent + 1] - 1] > 0 && !goesAlong(agent);
  const without = a.ids.find((_, agent) => hasChosen(agent) && scoreAt(instance, agent, 1) === undefined);
  if (without === undefined) return;
  const message = `${scores ? `${quote(without)} has` : "this market has"} only ranks, and no scores to add up`;
  const remedies = [{ option: "points", value: "10, 6, 3, 1", effect: "gives each rank a score" }];
  throw new InputError([{ place: "", message, code: "no-scores", remedies }]);
}

/**
 * The same market, in which each A-agent without scores has `points` for its first choices, its second, and so on.
 * Later choices score 0, or the last of the points if that is less.
 *
 * @throws InputError if the points are no numbers, or rise.
 * @example
 * ```js
 * import { createInstance, scoreAt, withPoints } from "@crsm/core";
 *
 * const instance = createInstance({ a: [{ id: "Ana", preferences: ["Art", "Law"] }], b: [{ id: "Art" }, { id: "Law" }] });
 * console.log(scoreAt(withPoints(instance, "10, 6, 3, 1"), 0, 2)); // => 6
 * ```
 */
export function withPoints(instance: Instance, points: string | readonly number[]): Instance {
  const [numbers, { scores }] = [readPoints(points), instance];
  const own = (agent: Agent): Float64Array | undefined =>
    scores && scores.start[agent + 1] > scores.start[agent]
      ? scores.values.subarray(scores.start[agent], scores.start[agent + 1])
      : undefined;
  const start = new Int32Array(instance.a.count + 1);
  for (let agent = 0; agent < instance.a.count; agent++)
    start[agent + 1] = own(agent)?.length ?? worstRank(instance, agent);
  const values = new Float64Array(accumulate(start)[instance.a.count]).fill(Math.min(0, ...numbers.slice(-1)));
  for (let agent = 0; agent < instance.a.count; agent++)
    values.set(own(agent) ?? numbers.slice(0, start[agent + 1] - start[agent]), start[agent]);
  return { ...instance, scores: { start, values } };
}

function worstRank({ a: { start, rank, oneWay } }: Instance, agent: Agent): number {
  const ofEdges = start[agent + 1] > start[agent] ? rank[start[agent + 1] - 1] : 0;
  return Math.max(
    ofEdges,
    oneWay.start[agent + 1] > oneWay.start[agent] ? oneWay.rank[oneWay.start[agent + 1] - 1] : 0,
  );
}

/**
 * Points as numbers, from a list of them or from text such as "10, 6, 3, 1".
 *
 * @throws InputError if they are no numbers, or rise.
 * @example
 * ```js
 * import { readPoints } from "@crsm/core";
 *
 * console.log(readPoints("3, 1.5, -1")); // => [ 3, 1.5, -1 ]
 * ```
 */
export function readPoints(points: string | readonly number[]): number[] {
  const given: readonly unknown[] = typeof points === "string" ? points.trim().split(/\s*[,;]\s*|\s+/) : points;
  const numbers = given.map((it) =>
    typeof it === "number" ? it : typeof it === "string" && it !== "" ? Number(it) : NaN,
  );
  const [bad, rise] = [
    numbers.findIndex((it) => !Number.isFinite(it)),
    numbers.findIndex((it, i) => it > numbers[i - 1]),
  ];
  if (given.length > 0 && bad === -1 && rise === -1) return numbers;
  const message =
    rise > 0 && bad === -1
      ? `${numbers[rise]} is more than the ${numbers[rise - 1]} before it; give the points of the best choice first`
      : `expected numbers such as "10, 6, 3, 1"${bad >= 0 ? `, not ${quote(given[bad])}` : ""}`;
  throw new InputError([{ place: 'option "points"', message, code: "bad-option" }]);
}
