// The solvers and the verifier count in whole numbers. These say in which.
import { InputError } from "../errors.js";
import type { Instance, Scores } from "../instance/instance.js";

/** No cost is above this, so that the difference of two fits in 32 bits. */
const LARGEST_COST = 1e9;
/** Scores with more decimals than these are rounded, to so many digits of the largest. */
const EXACT_DECIMALS = 4;
const DIGITS = 7;

const known = new WeakMap<Scores, number>();

/**
 * How many of the units in which scores are compared make one point. It is a power of ten: the least at which all
 * scores are whole, or else that which gives the largest seven digits, and at least four decimals.
 *
 * @throws InputError if the scores are so large that four decimals cannot be exact.
 * @example
 * ```js
 * import { createInstanceWithRules, unitsPerPoint } from "@crsm/core";
 *
 * console.log(unitsPerPoint(createInstanceWithRules({ a: [{ id: "P1", scores: { Ida: 0.25 } }], b: [{ id: "Ida" }] }))); // => 100
 * ```
 */
export function unitsPerPoint({ scores }: Instance): number {
  if (!scores) return 1;
  const units = known.get(scores) ?? unitsFor(scores.values);
  known.set(scores, units);
  return units;
}

function unitsFor(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > largest) largest = Math.abs(values[i]);
  if (largest === 0) return 1;
  const finest = 10 ** Math.min(300, Math.max(EXACT_DECIMALS, DIGITS - Math.ceil(Math.log10(largest))));
  let units = 1;
  for (let i = 0; i < values.length && units < finest; i++)
    while (units < finest && !isWhole(values[i] * units)) units *= 10;
  if (largest * units <= LARGEST_COST) return units;
  const message = `the scores are too far apart to be added up exactly: they reach ${largest}, in steps of ${1 / units}, and at most ${LARGEST_COST.toLocaleString("en")} such steps are possible; round them, or make the largest smaller`;
  throw new InputError([{ place: "", message, code: "scores-too-far-apart" }]);
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= 1e-14 * Math.abs(value);
}

/**
 * The `k`-th place of a B-agent adds `(2k - 1) / max` to the unevenness of the sizes. This many units make 1 of that: a
 * multiple of every max if there is a small one, and else so many that rounding keeps those fractions in their order.
 *
 * @example
 * ```js
 * import { createInstance, unitsOfUnevenness } from "@crsm/core";
 *
 * console.log(unitsOfUnevenness(createInstance({ a: [], b: [{ id: "Art", max: 4 }, { id: "Law", max: 6 }] }))); // => 12
 * ```
 */
export function unitsOfUnevenness({ b }: Instance): number {
  const divisor = (x: number, y: number): number => (y === 0 ? x : divisor(y, x % y));
  let multiple = 1;
  for (const max of new Set(b.max)) {
    if (max > 0) multiple *= max / divisor(multiple, max);
    // With one max, the costs are 2k - 1 however large it is.
    if (multiple > LARGEST_COST / 2 && b.max.some((other) => other > 0 && other !== max)) return LARGEST_COST / 2;
  }
  return multiple;
}
