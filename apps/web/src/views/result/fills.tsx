import { capitalised, figure, listed } from "@crsm/report";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { withoutEdit } from "../../work/edits.js";
import type { MarketView, Quota, RunView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Name } from "../parts/name.js";
import { Paged } from "../parts/paged.js";
import { numbers, Table } from "../parts/table.js";
import { QuotaCells, useQuotaEdit } from "../rules/quotas.js";
import { ExplainedRow } from "./explained-row.js";
import { Gauge } from "./gauge.js";
import { placesOf } from "./places-of.js";

const WHAT_IF = ["What if", "number on-screen"] as const;

/** How full each B-agent and each group is. The B-agents' quotas can be changed here. */
export function Fills({ market, run }: { market: MarketView; run: RunView }): VNode {
  const { b } = useApp().nouns;
  const places = useMemo(() => placesOf(run.allocation.pairs, "b"), [run]);
  const taken = (id: string): number =>
    (places.get(id) ?? []).reduce((sum, place) => sum + (market.sizes.get(place.id) ?? 1), 0);
  const head = [capitalised(b.one), "Fill", ...numbers("Has", "Minimum", "Maximum"), WHAT_IF];
  return (
    <>
      <section>
        <h2>{capitalised(b.many)}</h2>
        <p class="lead on-screen">
          What if there were more places, or one {b.one} fewer? Change a number or cancel one, and see at once who
          moves. You can always undo it.
        </p>
        <Paged items={market.b} things={b.many} size={20} nameOf={({ id }) => id}>
          {(shown) => (
            <Table class="editable fills" head={head}>
              {shown.map((quota) => (
                <ExplainedRow key={quota.id} side="b" id={quota.id} columns={head.length}>
                  <td>
                    <Gauge {...quota} taken={taken(quota.id)} />
                  </td>
                  <td class="number">{figure(taken(quota.id))}</td>
                  <QuotaCells side="b" quota={quota} />
                  <td class={WHAT_IF[1]}>
                    <CancelButton quota={quota} />
                  </td>
                </ExplainedRow>
              ))}
            </Table>
          )}
        </Paged>
      </section>
      {market.groups.length > 0 && <GroupFills groups={market.groups} taken={taken} />}
    </>
  );
}

function CancelButton({ quota: { id, max } }: { quota: Quota }): VNode | null {
  const { session, state } = useApp();
  const edit = useQuotaEdit("b");
  const isEdited = state.now.work.edits.b?.some((it) => it.id === id && it.max === 0);
  if (max === 0 && !isEdited) return null;
  const reopen = (): Promise<void> =>
    session.changeRules(`${id} is as your tables have it`, (work) => withoutEdit(work, "b", id));
  const label = isEdited ? "Reopen" : "Cancel";
  return (
    <button
      class="link"
      aria-label={`${label} ${id}`}
      onClick={() => void (isEdited ? reopen() : edit({ id, min: 0, max: 0 }))}
    >
      {label}
    </button>
  );
}

function GroupFills({ groups, taken }: Pick<MarketView, "groups"> & { taken: (id: string) => number }): VNode {
  return (
    <section>
      <h2>Supervisors</h2>
      <Paged items={groups} things="supervisors" size={15} nameOf={({ id }) => id}>
        {(shown) => (
          <Table class="groups" head={["Name", "Fill", ...numbers("Has")]}>
            {shown.map(({ id, members, min = 0, max }) => {
              const total = members.reduce((sum, member) => sum + taken(member), 0);
              return (
                <tr key={id}>
                  <th scope="row" class="name">
                    <Name id={id} /> <small>{listed(members)}</small>
                  </th>
                  <td>
                    <Gauge taken={total} min={min} max={max} />
                  </td>
                  <td class="number">{figure(total)}</td>
                </tr>
              );
            })}
          </Table>
        )}
      </Paged>
    </section>
  );
}
