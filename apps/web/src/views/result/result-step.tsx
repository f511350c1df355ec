import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { describeFault } from "../../words/notices.js";
import type { RunView } from "../../worker/protocol.js";
import { Notices } from "../check/notices.js";
import { useApp } from "../context.js";
import { MadeChanges } from "../parts/made-changes.js";
import { Sentences } from "../parts/sentences.js";
import { Announcement } from "./announcement.js";
import { ComparisonView } from "./comparison.js";
import { Fills } from "./fills.js";
import { People } from "./people.js";
import { Terms } from "./terms.js";

export function ResultStep(): VNode | null {
  const { state, nouns } = useApp();
  const { now, activity } = state;
  // The last result stays while a change to it is tried, so that the reader keeps their place.
  const shown = useRef<RunView>(undefined);
  if (now.run ?? !activity) shown.current = now.run;
  const [run, { market }] = [shown.current, now.inspection];
  if (!market) return null;
  if (!run) return <NoResult />;
  return (
    <div aria-busy={!now.run}>
      <Notices kind="doubt" />
      <div dangerouslySetInnerHTML={{ __html: run.verdict }} />
      <Terms />
      {run.warnings.length > 0 && (
        <section class="notices warning">
          <h3>Worth knowing</h3>
          <Sentences
            items={run.warnings.map((warning) => describeFault({ ...warning, place: "" }, nouns))}
            things="warnings"
          />
        </section>
      )}
      {run.comparison && <ComparisonView comparison={run.comparison} run={run} />}
      <Details id="shortfalls" title="Shortfalls" sentences={run.shortfalls} />
      <Details id="unjustified" title="Who would rather have each other" sentences={run.unjustified} />
      {run.charts && (
        <section>
          <h2>Choices obtained</h2>
          <div dangerouslySetInnerHTML={{ __html: run.charts }} />
        </section>
      )}
      <Fills market={market} run={run} />
      <People market={market} run={run} />
      <Announcement run={run} />
      <MadeChanges />
    </div>
  );
}

function NoResult(): VNode {
  if (useApp().state.activity) {
    return (
      <>
        <h2 class="headline">Allocating…</h2>
        <p class="lead">This takes from a moment to a few minutes. If you stop, you get the best allocation so far.</p>
      </>
    );
  }
  return (
    <>
      <h2 class="headline">There is no allocation for these rules yet.</h2>
      <p class="lead">You can allocate now, change the rules first, or undo your last change.</p>
      <MadeChanges />
    </>
  );
}

/** The verdict links to these by their ids. */
function Details({ id, title, sentences }: { id: string; title: string; sentences: readonly string[] }): VNode | null {
  if (sentences.length === 0) return null;
  return (
    <section id={id}>
      <h2>{title}</h2>
      <Sentences items={sentences} things="sentences" />
    </section>
  );
}
