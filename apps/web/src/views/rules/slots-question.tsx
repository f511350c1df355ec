import { counted } from "@crsm/report";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { withOptions } from "../../work/answers.js";
import { correctColumn } from "../../work/corrections.js";
import type { Work } from "../../work/work.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";

/** Time slots keep courses from clashing, so where nobody takes two, the number was probably forgotten. */
export function SlotsQuestion({ market }: { market: MarketView }): VNode | null {
  const { session, state, nouns } = useApp();
  const { a, b } = nouns;
  const slots = market.slots.filter(({ members }) => members.length > 0).length;
  const [typed, setTyped] = useState("2");
  if (slots === 0 || market.a.some(({ max }) => max > 1) || state.now.work.options.aMax !== undefined) return null;

  const ownMaximums = state.now.inspection.sheets
    .flatMap(({ table }) => (table?.purpose.startsWith("a") && table.layout !== "transposed" ? table : []))
    .flatMap((table) => table.columns.flatMap((column) => (column.role === "max" ? { table, column } : [])));
  const withoutOwn = (work: Work): Work =>
    ownMaximums.reduce((it, { table, column }) => correctColumn(it, table, column.index, { role: "ignore" }), work);
  const answer = (most: number): void =>
    void session.changeRules(`Each ${a.one} gets at most ${counted(most, b)}`, (work) =>
      withOptions(most > 1 ? withoutOwn(work) : work, { aMax: most }),
    );
  const submit = (event: Event): void => {
    event.preventDefault();
    answer(Number(typed));
  };
  return (
    <section class="notices question">
      <h3>A question</h3>
      <p>
        You have {counted(slots, "time slot")}, but no {a.one} gets more than one {b.one}. How many should each get?
        {ownMaximums.length > 0 && ` A higher number replaces your column “${ownMaximums[0].column.header}”.`}
      </p>
      <form class="controls add" onSubmit={submit}>
        <label>
          Up to{" "}
          <input
            required
            class="count"
            inputMode="numeric"
            pattern="[1-9]\d{0,3}"
            title="A whole number"
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />{" "}
          {b.many}
        </label>
        <button>Use this number</button>
        <button type="button" onClick={() => answer(1)}>
          One is right
        </button>
      </form>
    </section>
  );
}
