import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { withOptions } from "../../work/answers.js";
import { useApp } from "../context.js";

/** One list of choices that serves for several days. */
export function Periods(): VNode {
  const { session, state, nouns } = useApp();
  const [text, setText] = useState(state.now.work.options.inPeriods?.join(", ") ?? "");
  const commit = (event: Event): void => {
    event.preventDefault();
    const periods = text.split(",").flatMap((period) => period.trim() || []);
    void session.changeRules("The periods have changed", (work) =>
      withOptions(work, { inPeriods: periods.length > 0 ? periods : undefined }),
    );
  };
  return (
    <section>
      <h2>Several periods</h2>
      <form class="controls" onSubmit={commit}>
        <label>
          Each {nouns.a.one} gets another {nouns.b.one} in each of these periods{" "}
          <input
            placeholder="Mon, Tue, Wed"
            value={text}
            onInput={({ currentTarget }) => setText(currentTarget.value)}
          />
        </label>
        <button>Use these periods</button>
      </form>
    </section>
  );
}
