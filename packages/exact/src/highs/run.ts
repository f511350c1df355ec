// eslint-disable-next-line crsm/layers -- It is built into the worker, so users need not install it.
import type loadHighs from "highs";
import type { Report, Task } from "./messages.js";

type Highs = Awaited<ReturnType<typeof loadHighs>>;

/** HiGHS's `primal_solution_status` when it holds a solution. */
const FEASIBLE = 2;

/** Solves one program. It blocks until the end, and reports each better solution and bound on the way. */
export function run(highs: Highs, { program, deadline, presolve }: Task, report: (news: Report) => void): void {
  const { callbackType, modelStatus, objectiveSense } = highs.constants;
  const [numCols, numRows] = [program.gain.length, program.rowLower.length];
  const data = {
    numCols,
    numRows,
    sense: objectiveSense.maximize,
    colCost: program.gain,
    colLower: new Float64Array(numCols),
    colUpper: program.upper,
    integrality: new Int32Array(program.isInteger),
    rowLower: program.rowLower,
    rowUpper: program.rowUpper,
    matrix: {
      format: "csr" as const,
      numRows,
      numCols,
      starts: program.rowStarts,
      indices: program.columns,
      values: program.coefficients,
    },
  };
  highs.withModel(data, (model) => {
    model.options.set({
      output_flag: false,
      presolve: presolve ? "on" : "off",
      // The objective is a whole number, so any gap below 1 is closed.
      mip_rel_gap: 0,
      mip_abs_gap: 0.9,
    });
    if (deadline < Infinity) model.options.set({ time_limit: Math.max(0.001, (deadline - Date.now()) / 1000) });
    model.setSolution({ colValue: program.start });
    let bound = Infinity;
    model.run({
      [callbackType.mipImprovingSolution]: (event) => {
        report({ values: event.data.mip_solution });
      },
      [callbackType.mipInterrupt]: (event) => {
        const now = event.data.mip_dual_bound ?? Infinity;
        if (now < bound - 0.5) report({ bound: (bound = now) });
      },
    });
    const status = model.getModelStatus();
    if (status !== modelStatus.optimal && status !== modelStatus.timeLimit) {
      const name = Object.entries(modelStatus).find(([, value]) => value === status)?.[0] ?? status;
      throw new Error(`it ended with the status "${name}"`);
    }
    const hasSolution = Number(model.info.get("primal_solution_status")) === FEASIBLE;
    report({
      values: hasSolution ? model.getSolution().colValue : undefined,
      bound: Number(model.info.get("mip_dual_bound")),
      isLast: true,
    });
  });
}
