// A diving heuristic. Where the relaxation is tight, it reaches the
// bound before HiGHS would have finished its cuts.
import type { ProgramData } from "../program.js";
import { whole } from "./messages.js";

/** A program without the demand for whole numbers. */
export interface Relaxation {
  setBounds(column: number, lower: number, upper: number): void;
  /** Returns the greatest gain, or -Infinity if there is no solution or no time. */
  solve(): number;
  values(): ArrayLike<number>;
}

/**
 * Fixes one fractional column after another, each to the better of 1 and 0. It starts from a solved relaxation with
 * this `gain`, and gives a solution if it finds one that gains more than `known`.
 */
export function dive(
  relaxation: Relaxation,
  program: ProgramData,
  gain: number,
  known: number,
): ArrayLike<number> | undefined {
  while (whole(gain) > known) {
    const values = relaxation.values();
    const column = nearestToOne(values, program);
    if (column === undefined) return values;
    const fix = (value: number): number => {
      relaxation.setBounds(column, value, value);
      return relaxation.solve();
    };
    const withOne = fix(1);
    if (whole(withOne) >= whole(gain)) gain = withOne;
    else if ((gain = fix(0)) < withOne) gain = fix(1);
  }
  return undefined;
}

function nearestToOne(values: ArrayLike<number>, { isInteger }: ProgramData): number | undefined {
  let [nearest, greatest]: [number | undefined, number] = [undefined, 1e-6];
  for (let column = 0; column < values.length; column++) {
    if (isInteger[column] && values[column] > greatest && values[column] < 1 - 1e-6)
      [nearest, greatest] = [column, values[column]];
  }
  return nearest;
}
