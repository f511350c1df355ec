import { capitalised, figure } from "@crsm/report";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { setWithdrawn } from "../../work/edits.js";
import type { MarketView, RunView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Fold } from "../parts/fold.js";
import { Name } from "../parts/name.js";
import { Paged } from "../parts/paged.js";
import { Table } from "../parts/table.js";
import { AddPerson } from "./add-person.js";
import { ExplainedRow } from "./explained-row.js";
import { PairChoices } from "./pair-choices.js";
import { Places } from "./places.js";
import { placesOf } from "./places-of.js";

/** What each A-agent got. */
export function People({ market, run }: { market: MarketView; run: RunView }): VNode {
  const { session, nouns } = useApp();
  const { a, b } = nouns;
  const places = useMemo(() => placesOf(run.allocation.pairs, "a"), [run]);
  const unplaced = useMemo(() => market.a.filter(({ id }) => !places.has(id)), [market, places]);
  const [isFiltered, setFiltered] = useState(false);
  return (
    <section>
      <h2>{capitalised(a.many)}</h2>
      <p class="lead on-screen">Choose a name to see why nothing better was given, or to settle a place by hand.</p>
      {(unplaced.length > 0 || isFiltered) && (
        <label class={isFiltered ? "option" : "option on-screen"}>
          <input type="checkbox" checked={isFiltered} onChange={() => setFiltered(!isFiltered)} />
          <span>
            Show only the {figure(unplaced.length)} with no {b.one}
          </span>
        </label>
      )}
      <Paged items={isFiltered ? unplaced : market.a} things={a.many} size={12} nameOf={({ id }) => id}>
        {(shown) => (
          <Table class="people" head={[capitalised(a.one), "Got"]}>
            {shown.map(({ id }) => (
              <ExplainedRow
                key={id}
                side="a"
                id={id}
                columns={2}
                more={({ choices }) => (
                  <>
                    <PairChoices id={id} choices={choices} market={market} />
                    <p class="controls">
                      <button
                        onClick={() =>
                          void session.changeRules(`${id} is withdrawn`, (work) => setWithdrawn(work, id, true))
                        }
                      >
                        Withdraw <Name id={id} />
                      </button>
                    </p>
                  </>
                )}
              >
                <td>
                  <Places places={places.get(id) ?? []} />
                </td>
              </ExplainedRow>
            ))}
          </Table>
        )}
      </Paged>
      <Fold summary={`Add one ${a.one}`}>{() => <AddPerson market={market} />}</Fold>
    </section>
  );
}
