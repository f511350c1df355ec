import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { withPoints } from "../../work/edits.js";
import { useApp } from "../context.js";

/** Scores for those who gave only ranks or words. */
export function Points(): VNode {
  const { session, state } = useApp();
  const [text, setText] = useState(state.now.work.options.points ?? "");
  const commit = (event: Event): void => {
    event.preventDefault();
    const points = text.trim() || undefined;
    const change = points ? `The choices are worth ${points} points` : "The choices have no points";
    void session.changeRules(change, (work) => withPoints(work, points));
  };
  return (
    <section>
      <h2>Points</h2>
      <form class="controls" onSubmit={commit}>
        <label>
          Points for the best choice, the next, and so on{" "}
          <input placeholder="10, 6, 3, 1" value={text} onInput={({ currentTarget }) => setText(currentTarget.value)} />
        </label>
        <button>Use these points</button>
      </form>
    </section>
  );
}
