import { printable } from "@crsm/core";
import { capitalised, type Comparison, figure, listed } from "@crsm/report";
import type { VNode } from "preact";
import { FILE_NAMES } from "../../session/file-names.js";
import { changesSinceLastRun } from "../../session/state.js";
import { describeComparison, OUTCOMES } from "../../words/changes.js";
import type { RunView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Name } from "../parts/name.js";
import { Paged } from "../parts/paged.js";
import { Table } from "../parts/table.js";
import { Places } from "./places.js";

export function ComparisonView({ comparison, run }: { comparison: Comparison; run: RunView }): VNode {
  const { session, nouns, state } = useApp();
  const { changes, fills } = comparison;
  const refilled = fills.map(({ id, before, after }) => `${id} from ${figure(before)} to ${figure(after)}`);
  return (
    <section id="changes" class="panel" tabIndex={-1}>
      <h2>Since the {run.kept ? "announcement" : "last allocation"}</h2>
      <p>
        {changesSinceLastRun(state).map((change) => `${change}. `)}
        <strong>{describeComparison(comparison, nouns)}</strong>
      </p>
      {fills.length > 0 && <p class="lead">The numbers change: {listed(refilled, 8)}.</p>}
      <Paged items={changes} things={`${nouns.a.many} who move`} size={8} nameOf={({ id }) => id}>
        {(shown) => (
          <Table class="moves" head={[capitalised(nouns.a.one), "Leaves", "Gets", "Outcome", "Because"]}>
            {shown.map(({ id, left, joined, outcome }) => (
              <tr key={id}>
                <th scope="row">
                  <Name id={id} />
                </th>
                <td>
                  <Places places={left} />
                </td>
                <td>
                  <Places places={joined} />
                </td>
                <td class={outcome}>{OUTCOMES[outcome]}</td>
                <td class="name">{printable(run.causes.get(id) ?? "")}</td>
              </tr>
            ))}
          </Table>
        )}
      </Paged>
      {changes.length > 0 && <button onClick={() => session.download("changes")}>Download {FILE_NAMES.changes}</button>}
    </section>
  );
}
