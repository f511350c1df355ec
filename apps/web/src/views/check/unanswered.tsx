import { printable } from "@crsm/core";
import { counted, listed } from "@crsm/report";
import type { VNode } from "preact";
import { FILE_NAMES } from "../../session/file-names.js";
import { useApp } from "../context.js";

/** Those who could still be reminded. */
export function Unanswered(): VNode | null {
  const { session, state, nouns } = useApp();
  const { unanswered = [], hasEmails } = state.now.inspection.market ?? {};
  if (unanswered.length === 0) return null;
  return (
    <section class="notices warning">
      <h3>No answer</h3>
      <p>
        {counted(unanswered.length, nouns.a)} made no choice: {printable(listed(unanswered))}. To send a reminder,
        download the list{hasEmails && ", with the addresses that your tables have"}.
      </p>
      <p class="controls add">
        <button onClick={() => session.download("unanswered")}>Download {FILE_NAMES.unanswered}</button>
      </p>
    </section>
  );
}
