import type { MessagePort } from "node:worker_threads";
import type loadHighs from "highs";
import type { ProgramData } from "./program.js";

export interface Task {
  readonly program: ProgramData;
  /** When to stop, as by `Date.now()`. */
  readonly deadline: number;
}

export interface Report {
  readonly values?: ArrayLike<number>;
  readonly bound?: number;
  /** On the last report of a task: whether HiGHS ended as it should, with an optimum or at the time limit. */
  readonly endedWell?: boolean;
}

/** Runs in the solver's thread, to which it is sent as text. So it must use nothing from outside itself. */
export function serve(port: MessagePort, load: typeof loadHighs): void {
  const loading = load();
  port.on("message", ({ program, deadline }: Task) => {
    void loading.then((highs) => {
      const report = (news: Report): void => port.postMessage(news);
      const { constants } = highs;
      const [numCols, numRows] = [program.gain.length, program.rowLower.length];
      const data = {
        numCols,
        numRows,
        sense: constants.objectiveSense.maximize,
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
          // Presolve has called such programs infeasible. With a start at hand, that would pass for a proof of it.
          presolve: "off",
          // The objective is a whole number, so any gap below 1 is closed.
          mip_rel_gap: 0,
          mip_abs_gap: 0.9,
          time_limit: Math.max(0.001, (deadline - Date.now()) / 1000),
        });
        model.setSolution({ colValue: program.start });
        let bound = Infinity;
        model.run({
          [constants.callbackType.mipImprovingSolution]: (event) => {
            report({ values: event.data.mip_solution });
          },
          [constants.callbackType.mipInterrupt]: (event) => {
            const now = event.data.mip_dual_bound ?? Infinity;
            if (now < bound - 0.5) report({ bound: (bound = now) });
          },
        });
        const status = model.getModelStatus();
        const endedWell = status === constants.modelStatus.optimal || status === constants.modelStatus.timeLimit;
        report({ values: model.getSolution().colValue, bound: Number(model.info.get("mip_dual_bound")), endedWell });
      });
    });
  });
}
