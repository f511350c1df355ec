import type { Pair } from "@crsm/core";
import type { Place } from "@crsm/report";
import type { Move } from "@crsm/verify";
import type { VNode } from "preact";
import { describePair } from "../../words/changes.js";
import { isSamePair, type PairKind, setPair } from "../../work/edits.js";
import { foretold } from "../../work/start.js";
import type { AgentView, MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Paged } from "../parts/paged.js";
import { Places } from "./places.js";

const KINDS = [
  ["pinned", "Must get"],
  ["forbidden", "Must not get"],
] as const;

/** Pins or forbids any pair of one A-agent: first those on its list, then the others. */
export function PairChoices({
  id,
  choices,
  market,
}: {
  id: string;
  choices: AgentView["choices"];
  market: MarketView;
}): VNode {
  const { nouns } = useApp();
  const chosen = new Set(choices.map((choice) => choice.id));
  const others = market.b.filter((it) => !chosen.has(it.id)).map((it) => ({ id: it.id, rank: null }));
  return (
    <div class="what-if">
      <p class="heading">What if…</p>
      <Paged<Place>
        items={[...choices, ...others]}
        things={`${nouns.b.many} for ${id}`}
        size={6}
        nameOf={(it) => it.id}
      >
        {(shown) => (
          <ul class="rows">
            {shown.map((place) => (
              <li key={place.id}>
                <Places places={[place]} />
                <PairButtons
                  pair={{ a: id, b: place.id }}
                  moves={choices.find((it) => it.id === place.id)?.moves}
                  market={market}
                />
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </div>
  );
}

/** `moves` are those by which the explanation beside the buttons makes room for the pair. */
function PairButtons({ pair, moves, market }: { pair: Pair; moves?: readonly Move[]; market: MarketView }): VNode {
  const { session, state } = useApp();
  const isIn = (pairs: readonly Pair[] = []): boolean => pairs.some((it) => isSamePair(it, pair));
  const fromTable = KINDS.find(([kind]) => isIn(market[kind]) && !isIn(state.now.work.edits[kind]));
  if (fromTable) return <small>{fromTable[1]}, as your tables say</small>;
  const { run } = state.now;
  const set = (kind: PairKind | undefined): void => {
    const start = kind === "pinned" && run && moves ? foretold(run.allocation, moves) : undefined;
    void session.changeRules(describePair(pair, kind), (work) => setPair(work, pair, kind), start);
  };
  return (
    <span class="controls">
      {KINDS.map(([kind, label]) => (
        <button
          key={kind}
          aria-label={`${label} ${pair.b}`}
          aria-pressed={isIn(market[kind])}
          onClick={() => set(isIn(market[kind]) ? undefined : kind)}
        >
          {label}
        </button>
      ))}
    </span>
  );
}
