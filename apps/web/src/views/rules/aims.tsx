import { isByScore } from "@crsm/core";
import type { VNode } from "preact";
import { withSolver } from "../../work/edits.js";
import { aimOf } from "../../work/work.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { NumberField, useDraft } from "../parts/fields.js";

const SCORE_AIMS = [
  ["score", "The greatest total score", "It counts how far apart the scores are, and not only their order."],
  ["fairest", "The most for whoever is worst off", "The total score may be a little lower in return."],
] as const;

const AIMS = [
  ["total", "The best choices on average", "A good balance, and the usual aim."],
  ["firsts", "The most first choices", "A few may get a much lower choice in return."],
  ["worst", "Nobody far down their list", "Fewer may get their first choice in return."],
  ["off", "Leave it to the lottery", "Choices come out worse, but there is less to gain by choosing tactically."],
] as const;

/** What "best" means, and the lottery. */
export function Aims({ market }: { market: MarketView }): VNode {
  const { session, state, nouns } = useApp();
  const { seed = 0 } = state.now.work.solver;
  const [aim, enter] = useDraft(aimOf(state.now.work));
  const aims = market.hasScores || isByScore(aim) ? [...SCORE_AIMS, ...AIMS] : AIMS;
  const set = (change: string, option: string, value: string | number): Promise<void> =>
    session.changeRules(change, (work) => withSolver(work, { [option]: value }));
  return (
    <>
      <section>
        <h2 id="aim">What is best?</h2>
        <p class="lead">
          Meeting the minimums and placing as many {nouns.a.many} as possible come first. After that, aim for:
        </p>
        <div class="aims" role="radiogroup" aria-labelledby="aim">
          {aims.map(([value, title, note]) => (
            <label key={value} class="option">
              <input
                type="radio"
                name="aim"
                checked={aim === value}
                onChange={() => enter(value, set(`The aim is: ${title.toLowerCase()}`, "ranks", value))}
              />
              <span>
                {title} <small>{note}</small>
              </span>
            </label>
          ))}
        </div>
      </section>
      <section>
        <h2>The lottery</h2>
        <p class="lead">
          Where {nouns.a.many} have an equal claim, lots are drawn. The same number always draws the same lots, so
          announce it beforehand and anyone can check the draw.
        </p>
        <label class="sentence">
          Lottery number{" "}
          <NumberField
            wide
            value={Number(seed)}
            onCommit={(value) => set(`The lottery number is ${value}`, "seed", value)}
          />
        </label>
      </section>
    </>
  );
}
