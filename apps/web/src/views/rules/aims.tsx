import { isByScore } from "@crsm/core";
import type { VNode } from "preact";
import { withSolver } from "../../work/edits.js";
import { aimOf } from "../../work/work.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { NumberField, Select, useDraft } from "../parts/fields.js";
import { Fold } from "../parts/fold.js";
import { EvenSizes } from "./even-sizes.js";
import { Points } from "./points.js";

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

const EFFORTS = { 1: "the usual time", 10: "ten times as long", 100: "a hundred times as long" };

/** What "best" means, and the lottery. */
export function Aims({ market }: { market: MarketView }): VNode {
  const { session, state, nouns } = useApp();
  const { solver, options, edits } = state.now.work;
  const { seed = 0, effort = 1 } = solver;
  const [aim, enter] = useDraft(aimOf(state.now.work));
  const aims = market.hasScores || isByScore(aim) ? [...SCORE_AIMS, ...AIMS] : AIMS;
  // Whoever is added by hand has only ranks, even where the others have scores.
  const showsPoints = options.points !== undefined || (isByScore(aim) && (!market.hasScores || edits.added?.length));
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
        {showsPoints ? (
          <Points />
        ) : (
          !market.hasScores && <Fold summary="Give the choices points">{() => <Points />}</Fold>
        )}
        <EvenSizes market={market} />
        <label class="sentence">
          Look for a better allocation for{" "}
          <Select
            value={String(effort)}
            options={Object.entries({ [String(effort)]: `${String(effort)} times as long`, ...EFFORTS })}
            onCommit={(value) => set("The length of the search changed", "effort", Number(value))}
          />
        </label>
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
