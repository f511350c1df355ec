import type { Moves } from "@crsm/core";
import type { VNode } from "preact";
import type { RunView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Select } from "../parts/fields.js";

const MOVES: readonly (readonly [Moves, string])[] = [
  ["up", "only to a better place"],
  ["none", "not at all"],
  ["any", "as few as keeps every guarantee"],
];

/** Whether the result has gone out, and so who may still be moved. */
export function Announcement({ run }: { run: RunView }): VNode {
  const { session, state, nouns } = useApp();
  const { announced, moves = "up" } = state.now.work;
  const isRepaired = run.allocation.madeWith?.options.moves !== undefined;
  return (
    <section id="announcement" class="panel">
      <h2>{announced ? "Announced" : "Not announced yet"}</h2>
      {announced ? (
        <label class="sentence">
          After a change, {nouns.a.many} who have a place move{" "}
          <Select
            value={moves}
            options={MOVES}
            onCommit={(value) => session.changeRules("Who may move has changed", (work) => ({ ...work, moves: value }))}
          />
        </label>
      ) : (
        <p class="lead on-screen">
          A change moves as few {nouns.a.many} as it can, but may move anyone. Once this is announced, people keep their
          places, and a free place goes down its waiting list.
        </p>
      )}
      <p class="controls">
        {(!announced || run.kept) && (
          <button onClick={() => session.announce()}>
            {announced ? "Mark these changes as announced" : "Mark as announced"}
          </button>
        )}
        {announced && (
          <button
            onClick={() =>
              void session.changeRules("Nothing is announced", (work) => ({ ...work, announced: undefined }))
            }
          >
            Take back the announcement
          </button>
        )}
        {!announced && isRepaired && (
          <button
            onClick={() =>
              void session.changeRules("Everything is drawn afresh", (work) => ({ ...work }), { kind: "afresh" })
            }
          >
            Draw afresh
          </button>
        )}
      </p>
    </section>
  );
}
