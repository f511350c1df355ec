import { capitalised } from "@crsm/report";
import type { VNode } from "preact";
import { withOptions } from "../../work/answers.js";
import { useApp } from "../context.js";
import { Checkbox } from "../parts/fields.js";
import { Fold } from "../parts/fold.js";
import { MadeChanges } from "../parts/made-changes.js";
import { Sentences } from "../parts/sentences.js";
import { Aims } from "./aims.js";
import { ColumnSwitches } from "./column-switches.js";
import { FurtherRules } from "./further-rules.js";
import { AllOptional, DefaultQuotas, QuotaTable } from "./quotas.js";
import { Settled } from "./settled.js";
import { SlotsQuestion } from "./slots-question.js";

export function RulesStep(): VNode | null {
  const { session, state, nouns } = useApp();
  const { market } = state.now.inspection;
  if (!market) return null;
  const { a, b } = nouns;
  const acceptAnything = (isOn: boolean): Promise<void> =>
    session.changeRules(
      `${capitalised(b.many)} that were not chosen ${isOn ? "may now" : "will not"} be given`,
      (work) => withOptions(work, { unlisted: isOn ? "last" : undefined }),
    );
  return (
    <>
      <h2 class="headline">Set the rules.</h2>
      <p class="lead">They start as your tables have them. If those are right, go straight on to allocate.</p>
      <SlotsQuestion market={market} />
      {market.shortages.length > 0 && (
        <section class="notices warning">
          <h3>No allocation can avoid this</h3>
          <Sentences items={market.shortages} things="shortages" size={5} />
        </section>
      )}
      <section>
        <h2>{capitalised(b.many)}</h2>
        <p class="lead">
          A minimum is filled if at all possible, even with those who would rather be elsewhere. If you tick “May be
          cancelled”, that {b.one} either reaches its minimum or does not run.
        </p>
        <DefaultQuotas side="b" />
        <QuotaTable side="b" quotas={market.b} />
        <AllOptional quotas={market.b} />
      </section>
      <section>
        <h2>{capitalised(a.many)}</h2>
        <DefaultQuotas side="a" />
        <label class="option">
          <Checkbox value={state.now.work.options.unlisted === "last"} onCommit={acceptAnything} />
          <span>As a last resort, anyone may get {b.many} that they did not choose</span>
        </label>
        <Fold summary={`See or change how many ${b.many} each ${a.one} gets`}>
          {() => <QuotaTable side="a" quotas={market.a} />}
        </Fold>
      </section>
      <ColumnSwitches />
      <FurtherRules market={market}>
        <Settled market={market} />
        <Aims market={market} />
      </FurtherRules>
      <MadeChanges />
    </>
  );
}
