import type { VNode } from "preact";
import { withSolver } from "../../work/edits.js";
import { useApp } from "../context.js";
import { Select } from "../parts/fields.js";

const EFFORTS = { 1: "the usual time", 10: "ten times as long", 100: "a hundred times as long" };

export function Effort(): VNode {
  const { session, state } = useApp();
  const { effort: times = 1 } = state.now.work.solver;
  const effort = String(times);
  const set = (value: string): Promise<void> =>
    session.changeRules("The length of the search changed", (work) => withSolver(work, { effort: Number(value) }));
  return (
    <section>
      <h2>A longer search</h2>
      <label class="sentence">
        Look for a better allocation for{" "}
        <Select
          value={effort}
          options={Object.entries({ [effort]: `${effort} times as long`, ...EFFORTS })}
          onCommit={set}
        />
      </label>
    </section>
  );
}
