import type { VNode } from "preact";
import { withSolver } from "../../work/edits.js";
import type { MarketView, Quota } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Checkbox } from "../parts/fields.js";

/** With half as many places again as are needed, sizes may come out far apart. */
export function hasSparePlaces({ a, b }: MarketView): boolean {
  const placesIn = (quotas: readonly Quota[]): number => quotas.reduce((sum, { max }) => sum + max, 0);
  return b.some(({ max }) => max > 1) && placesIn(b) >= 1.5 * placesIn(a);
}

export function EvenSizes(): VNode {
  const { session, state, nouns } = useApp();
  const { solver } = state.now.work;
  const set = (isOn: boolean): Promise<void> =>
    session.changeRules(`Even sizes come ${isOn ? "before" : "after"} the choices`, (work) =>
      withSolver(work, { balance: isOn }),
    );
  return (
    <section>
      <h2>Even sizes</h2>
      <label class="option">
        <Checkbox value={solver.balance === true} onCommit={set} />
        <span>
          Fill the {nouns.b.many} evenly first{" "}
          <small>Some may then get a lower choice while a higher one has room.</small>
        </span>
      </label>
    </section>
  );
}
