// eslint-disable-next-line crsm/layers -- It is built into the worker, so users need not install it.
import type { Highs, Model, ModelData } from "highs";
import type { ProgramData } from "../program.js";
import { dive, type Relaxation } from "./dive.js";
import { type Report, type Task, whole } from "./messages.js";

/** HiGHS's `primal_solution_status` when it holds a solution. */
const FEASIBLE = 2;

/** One task. It blocks until the end, and reports each better solution and bound on the way. */
export class TaskRun {
  private best: ArrayLike<number>;
  private bound = Infinity;

  constructor(
    private readonly highs: Highs,
    private readonly task: Task,
    private readonly report: (news: Report) => void,
  ) {
    this.best = task.program.start;
  }

  solve(): void {
    const { program, methods } = this.task;
    for (const method of methods) {
      if (this.bound <= this.gainOf(this.best)) break;
      const integrality = new Int32Array(program.isInteger);
      const data = { ...this.modelData(program), ...(method === "branch-and-cut" && { integrality }) };
      this.highs.withModel(data, (model) => {
        // Presolve gets about one in a thousand of these programs wrong, which could pass for a proof.
        model.options.set({ output_flag: false, presolve: "off" });
        if (method === "dive") this.dive(model);
        else this.branchAndCut(model);
      });
    }
    this.report({ isLast: true });
  }

  private dive(model: Model): void {
    const { program, deadline } = this.task;
    const { optimal } = this.highs.constants.modelStatus;
    const relaxation: Relaxation = {
      setBounds: (column, lower, upper) => model.changeColBounds(column, lower, upper),
      solve: () => {
        if (Date.now() < deadline) this.run(model);
        else return -Infinity;
        return model.getModelStatus() === optimal ? model.getObjectiveValue() + program.offset : -Infinity;
      },
      values: () => model.getSolution().colValue,
    };
    this.run(model);
    this.checkStatus(model);
    if (model.getModelStatus() !== optimal) return;
    const gain = model.getObjectiveValue() + program.offset;
    this.onBound(gain);
    this.onSolution(dive(relaxation, program, gain, this.gainOf(this.best)));
  }

  private branchAndCut(model: Model): void {
    const { callbackType, modelStatus } = this.highs.constants;
    const { offset } = this.task.program;
    // The objective is a whole number, so any gap below 1 is closed.
    model.options.set({ mip_rel_gap: 0, mip_abs_gap: 0.9 });
    model.setSolution({ colValue: Float64Array.from(this.best) });
    this.run(model, {
      [callbackType.mipImprovingSolution]: (event) => {
        this.onSolution(event.data.mip_solution?.slice());
      },
      [callbackType.mipInterrupt]: (event) => {
        this.onBound((event.data.mip_dual_bound ?? Infinity) + offset);
      },
    });
    this.checkStatus(model);
    if (Number(model.info.get("primal_solution_status")) === FEASIBLE) this.onSolution(model.getSolution().colValue);
    this.onBound(Number(model.info.get("mip_dual_bound")) + offset);
    // Else this would look like the time limit.
    if (model.getModelStatus() === modelStatus.optimal && this.bound > model.getObjectiveValue() + offset + 0.95) {
      throw new Error("it claimed an optimum that none of its solutions reaches");
    }
  }

  private run(model: Model, callbacks?: Parameters<Model["run"]>[0]): void {
    const secondsLeft = Math.max(0.001, (this.task.deadline - Date.now()) / 1000);
    // HiGHS adds up the time of all runs of a model.
    if (secondsLeft < Infinity) model.options.set({ time_limit: model.getRunTime() + secondsLeft });
    model.run(callbacks);
  }

  private checkStatus(model: Model): void {
    const { modelStatus } = this.highs.constants;
    const status = model.getModelStatus();
    if (status === modelStatus.optimal || status === modelStatus.timeLimit) return;
    const name = Object.entries(modelStatus).find(([, value]) => value === status)?.[0] ?? status;
    throw new Error(`it ended with the status "${name}"`);
  }

  private onSolution(values: ArrayLike<number> | undefined): void {
    if (values && this.gainOf(values) > this.gainOf(this.best)) this.report({ values: (this.best = values) });
  }

  private onBound(fractional: number): void {
    const bound = whole(fractional);
    if (bound < this.bound) this.report({ bound: (this.bound = bound) });
  }

  private gainOf(values: ArrayLike<number>): number {
    const { gain, offset } = this.task.program;
    return whole(gain.reduce((sum, coefficient, column) => sum + coefficient * values[column], offset));
  }

  private modelData(program: ProgramData): ModelData {
    const [numCols, numRows] = [program.gain.length, program.rowLower.length];
    const { rowStarts: starts, columns: indices, coefficients: values } = program;
    return {
      numCols,
      numRows,
      sense: this.highs.constants.objectiveSense.maximize,
      colCost: program.gain,
      colLower: new Float64Array(numCols),
      colUpper: program.upper,
      rowLower: program.rowLower,
      rowUpper: program.rowUpper,
      matrix: { format: "csr", numRows, numCols, starts, indices, values },
    };
  }
}
