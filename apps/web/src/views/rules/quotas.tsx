import type { SideName } from "@crsm/core";
import type { AgentEdit } from "@crsm/formats";
import { capitalised, figure } from "@crsm/report";
import type { VNode } from "preact";
import { columnsOf, defaultedQuotas } from "../../session/state.js";
import { describeQuota } from "../../words/changes.js";
import { withOptions } from "../../work/answers.js";
import { editAgents, withAllOptional } from "../../work/edits.js";
import type { Quota } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Checkbox, NumberField } from "../parts/fields.js";
import { Name } from "../parts/name.js";
import { Paged } from "../parts/paged.js";
import { numbers, Table } from "../parts/table.js";

const BOUNDS = { min: "Minimum", max: "Maximum" };

export function useQuotaEdit(side: SideName): (edit: AgentEdit) => Promise<void> {
  const { session } = useApp();
  return (edit) => session.changeRules(describeQuota(edit, side), (work) => editAgents(work, side, [edit]));
}

/** The cells of an agent's minimum and maximum. */
export function QuotaCells({ side, quota }: { side: SideName; quota: Quota }): VNode {
  const edit = useQuotaEdit(side);
  return (
    <>
      {(["min", "max"] as const).map((bound) => (
        <td key={bound} class="number">
          <NumberField
            label={`${BOUNDS[bound]} of ${quota.id}`}
            value={quota[bound]}
            onCommit={(value) => edit({ id: quota.id, [bound]: value })}
          />
        </td>
      ))}
    </>
  );
}

export function QuotaTable({ side, quotas }: { side: SideName; quotas: readonly Quota[] }): VNode {
  const { state, nouns } = useApp();
  const edit = useQuotaEdit(side);
  const { one, many } = nouns[side];
  const head = [
    capitalised(one),
    ...numbers(
      state.now.work.options.unlisted ? "Open to" : side === "a" ? "Choices" : "Chosen by",
      BOUNDS.min,
      BOUNDS.max,
    ),
  ];
  return (
    <Paged items={quotas} things={many} size={side === "a" ? 10 : 20} nameOf={({ id }) => id}>
      {(shown) => (
        <Table class="editable quotas" head={side === "a" ? head : [...head, ["May be cancelled", "tick"]]}>
          {shown.map((quota) => (
            <tr key={quota.id}>
              <th scope="row">
                <Name id={quota.id} />
              </th>
              <td class="number">{figure(quota.acceptable)}</td>
              <QuotaCells side={side} quota={quota} />
              {side === "b" && (
                <td class="tick">
                  <Checkbox
                    label={`${quota.id} may be cancelled`}
                    value={quota.optional}
                    onCommit={(optional) => edit({ id: quota.id, optional })}
                  />
                </td>
              )}
            </tr>
          ))}
        </Table>
      )}
    </Paged>
  );
}

export function AllOptional({ quotas }: { quotas: readonly Quota[] }): VNode {
  const { session, state, nouns } = useApp();
  const inTable = columnsOf(state).some(({ role }) => role === "optional") ? quotas : [];
  const allow = (optional: boolean): Promise<void> =>
    session.changeRules(`${optional ? "Any" : "No"} ${nouns.b.one} may be cancelled`, (work) =>
      withAllOptional(work, optional, inTable),
    );
  return (
    <label class="option">
      <Checkbox value={quotas.every(({ optional }) => optional)} onCommit={allow} />
      <span>Any {nouns.b.one} may be cancelled</span>
    </label>
  );
}

/** The quotas of those to whom no table gives any. */
export function DefaultQuotas({ side }: { side: SideName }): VNode | null {
  const { session, state, nouns } = useApp();
  const [own, other] = side === "a" ? [nouns.a, nouns.b] : [nouns.b, nouns.a];
  const bounds = defaultedQuotas(state, side);
  if (bounds.length === 0) return null;
  const periods = new Set(columnsOf(state).flatMap(({ period }) => period ?? []));
  const unset = { Min: 0, Max: side === "a" ? Math.max(1, periods.size) : 1 };
  const field = (bound: "Min" | "Max"): VNode => (
    <NumberField
      label={`${bound}imum for each ${own.one}`}
      value={state.now.work.options[`${side}${bound}`] ?? unset[bound]}
      onCommit={(value) =>
        session.changeRules(`The usual ${bound.toLowerCase()}imum for each ${own.one} is ${figure(value)}`, (it) =>
          withOptions(it, { [`${side}${bound}`]: value }),
        )
      }
    />
  );
  return (
    <p class="sentence">
      Unless a table says otherwise, each {own.one} gets{" "}
      {bounds.length > 1 ? <>from {field("Min")} to</> : bounds[0] === "Min" ? "at least" : "at most"}{" "}
      {field(bounds[bounds.length - 1])} {other.many}.
    </p>
  );
}
