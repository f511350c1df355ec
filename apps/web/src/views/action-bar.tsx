import type { VNode } from "preact";
import { canVisit, type State, type Step } from "../session/state.js";
import { describeComparison } from "../words/changes.js";
import { describeFault } from "../words/notices.js";
import { describeBestSoFar, describePhase } from "../words/progress.js";
import { useApp } from "./context.js";

const NEXT: Partial<Record<Step, [step: Step, label: string]>> = {
  files: ["check", "Check the tables"],
  check: ["rules", "Set the rules"],
  rules: ["result", "Allocate"],
  result: ["download", "Downloads"],
};

function nextOf({ step, now }: State): [step: Step, label: string] | undefined {
  return NEXT[step === "result" && !now.run ? "rules" : step];
}

/** The first stop of the Tab key in a step, so that the way on is not behind every field. */
export function SkipToAction(): VNode | null {
  const { state } = useApp();
  const next = nextOf(state);
  if (!next || !canVisit(state, next[0])) return null;
  return (
    <button class="skip" onClick={() => document.getElementById("main-action")?.focus()}>
      Skip to “{next[1]}”
    </button>
  );
}

/** Stays in view: what has just happened, and the ways back and on. */
export function ActionBar(): VNode {
  const { session, state, nouns } = useApp();
  const { now, earlier, activity, message } = state;
  const next = nextOf(state);
  const isIdle = earlier.length === 0 && !activity && !message;
  return (
    <aside class={`action-bar ${isIdle ? "idle" : activity ? "busy" : ""}`} aria-label="Status and actions">
      <div class="news">
        <p role="status">
          <Status />
        </p>
        <div role="alert">
          {message?.faults && !activity && (
            <p class="refusal">
              <strong>{message.text}</strong> {message.faults.map((fault) => describeFault(fault, nouns)).join(" ")}
            </p>
          )}
        </div>
        {activity === "allocating" && <Progress />}
      </div>
      {!isIdle && (
        <div class="controls">
          {activity === "allocating" && (
            <button class="stop" onClick={() => session.stop()}>
              {state.isStopping ? "Stop at once" : "Stop"}
            </button>
          )}
          <button aria-disabled={earlier.length === 0} onClick={() => session.undo()}>
            Undo
          </button>
          {now.inspection.market && <button onClick={() => session.download("work")}>Save work</button>}
          {next && (
            <button
              id="main-action"
              class="primary"
              aria-disabled={activity === "allocating" || !canVisit(state, next[0])}
              onClick={() => void session.visit(next[0])}
            >
              {next[1]}
            </button>
          )}
        </div>
      )}
    </aside>
  );
}

function Status(): VNode | string | null {
  const { state, nouns } = useApp();
  const { now, activity, message, progress, step } = state;
  if (activity === "allocating") return state.isStopping ? "Finishing with the best so far…" : describePhase(progress);
  if (activity) return activity === "reading" ? "Reading…" : "Writing the file…";
  if (message) return message.faults ? null : message.text;
  if (step !== "result" || !now.run?.comparison) return null;
  return (
    <>
      <strong>{describeComparison(now.run.comparison, nouns)}</strong> <a href="#changes">See what changed</a>
    </>
  );
}

function Progress(): VNode {
  const { state } = useApp();
  const fraction = state.progress?.fraction;
  return (
    <>
      <progress
        key={fraction === undefined}
        aria-label="Progress"
        {...(fraction !== undefined && { value: fraction })}
      />
      <small>{describeBestSoFar(state.progress)}</small>
    </>
  );
}
