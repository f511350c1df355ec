import { isByScore } from "@crsm/core";
import { listed } from "@crsm/report";
import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { State } from "../../session/state.js";
import { aimOf } from "../../work/work.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Effort } from "./effort.js";
import { EvenSizes, hasSparePlaces } from "./even-sizes.js";
import { Limits } from "./limits.js";
import { People, suggestsPeople } from "./people.js";
import { Periods } from "./periods.js";
import { Points } from "./points.js";

interface FurtherRule {
  readonly name: string;
  /** Whether it is in use, or the tables suggest it. */
  readonly isWanted: boolean;
  readonly view: VNode;
}

function furtherRules(state: State, market: MarketView): FurtherRule[] {
  const { work } = state.now;
  const { options, solver, edits } = work;
  // Whoever is added by hand has only ranks, even where the others have scores.
  const needsPoints = isByScore(aimOf(work)) && (!market.hasScores || Boolean(edits.added?.length));
  const points = {
    name: "points",
    isWanted: options.points !== undefined || needsPoints,
    view: <Points key="points" />,
  };
  return [
    {
      name: "supervisors",
      isWanted: market.groups.length > 0,
      view: <Limits key="groups" kind="groups" market={market} />,
    },
    {
      name: "time slots",
      isWanted: market.slots.length > 0,
      view: <Limits key="slots" kind="slots" market={market} />,
    },
    { name: "several periods", isWanted: options.inPeriods !== undefined, view: <Periods key="periods" /> },
    {
      name: "who goes with whom",
      isWanted: suggestsPeople(state, market),
      view: <People key="people" market={market} />,
    },
    {
      name: "even sizes",
      isWanted: solver.balance === true || hasSparePlaces(market),
      view: <EvenSizes key="sizes" />,
    },
    ...(points.isWanted || !market.hasScores ? [points] : []),
    { name: "a longer search", isWanted: "effort" in solver && solver.effort !== 1, view: <Effort key="effort" /> },
  ];
}

/** The rules that most markets do without. Those that are wanted go above the `children`, and the rest fold away below. */
export function FurtherRules({ market, children }: { market: MarketView; children: ComponentChildren }): VNode {
  const rules = furtherRules(useApp().state, market);
  const [isOpen, setOpen] = useState(false);
  // No rule moves or folds up under the hands of someone who is changing it.
  const shown = useRef(new Set<string>()).current;
  if (!isOpen) for (const { name, isWanted } of rules) if (isWanted) shown.add(name);
  const folded = rules.filter(({ name }) => !shown.has(name));
  return (
    <>
      {rules.flatMap(({ name, view }) => (shown.has(name) ? view : []))}
      {children}
      {folded.length > 0 && (
        <details class="more" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>
            More rules{" "}
            <small>
              {listed(
                folded.map(({ name }) => name),
                folded.length,
              )}
            </small>
          </summary>
          {isOpen && folded.map(({ view }) => view)}
        </details>
      )}
    </>
  );
}
