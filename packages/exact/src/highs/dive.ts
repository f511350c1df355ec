// A diving heuristic. Where the relaxation is tight, it reaches the bound before HiGHS would have finished its cuts.
import type { ProgramData } from "../program.js";
import { whole } from "./messages.js";

/** A program without the demand for whole numbers. */
export interface Relaxation {
  setBounds(column: number, lower: number, upper: number): void;
  /** Returns the greatest gain, or -Infinity if there is no solution or no time. */
  solve(): number;
  values(): ArrayLike<number>;
}

/** One step rounds up to this share of the fractional columns, so that a large program takes few more steps. */
const SHARE = 1 / 8;

/**
 * Rounds the fractional columns that are nearest to 1, and solves again, until none is left. It starts from a solved
 * relaxation with this `gain`, and gives a solution if it finds one that gains more than `known`.
 */
export function dive(
  relaxation: Relaxation,
  program: ProgramData,
  gain: number,
  known: number,
): ArrayLike<number> | undefined {
  const fix = (columns: readonly number[], value: number): number => {
    for (const column of columns) relaxation.setBounds(column, value, value);
    return relaxation.solve();
  };
  while (whole(gain) > known) {
    const values = relaxation.values();
    const fractional = fractionalColumns(values, program).sort((x, y) => values[y] - values[x]);
    if (fractional.length === 0) return values;

    const batch = fractional.slice(0, SHARE * fractional.length);
    if (batch.length > 1) {
      const rounded = fix(batch, 1);
      // Rounding may cost each column a unit. More than that means that some of them exclude each other.
      if (rounded >= gain - batch.length) {
        gain = rounded;
        continue;
      }
      for (const column of batch) relaxation.setBounds(column, 0, 1);
    }
    const nearest = fractional.slice(0, 1);
    const withOne = fix(nearest, 1);
    if (whole(withOne) >= whole(gain)) gain = withOne;
    else if ((gain = fix(nearest, 0)) < withOne) gain = fix(nearest, 1);
  }
  return undefined;
}

/** The leading columns, as long as any of them is fractional. */
function fractionalColumns(values: ArrayLike<number>, { isInteger, leading }: ProgramData): number[] {
  const isFractional = (column: number): boolean =>
    isInteger[column] === 1 && Math.abs(values[column] - 0.5) < 0.5 - 1e-6;
  return (leading.some(isFractional) ? leading : [...isInteger.keys()]).filter(isFractional);
}
