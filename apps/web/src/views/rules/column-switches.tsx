import type { ColumnRole } from "@crsm/formats";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { correctColumn } from "../../work/corrections.js";
import { useApp } from "../context.js";
import { Checkbox } from "../parts/fields.js";

const RULES: Partial<Record<ColumnRole, string>> = {
  priority: "decides who goes first",
  eligible: "says who may come",
  limit: "limits the mix",
};

/** A tick for each column that is a rule by itself. Once the step is left, the Check step brings one back. */
export function ColumnSwitches(): VNode | null {
  const { session, state } = useApp();
  const tables = state.now.inspection.sheets.flatMap(({ table }) => table ?? []);
  const [atFirst] = useState(() =>
    tables.flatMap((table) => table.columns.flatMap((column) => (RULES[column.role] ? { table, column } : []))),
  );
  // Undo may go back to other tables.
  const rules = atFirst.flatMap(({ table: { purpose }, column }) => {
    const table = tables.find((it) => it.purpose === purpose);
    const now = table?.columns.find(({ index, header }) => index === column.index && header === column.header);
    return table && now ? { table, column, isOn: now.role === column.role } : [];
  });
  if (rules.length === 0) return null;
  return (
    <section>
      <h2>From your columns</h2>
      {rules.map(({ table, column, isOn }) => {
        const { index, header, role } = column;
        const turn = (to: boolean): Promise<void> =>
          session.changeRules(`“${header}” is switched ${to ? "on" : "off"}`, (work) =>
            correctColumn(work, table, index, to ? column : { role: "ignore" }),
          );
        return (
          <label key={`${table.purpose} ${index}`} class="option">
            <Checkbox value={isOn} onCommit={turn} />
            <span>
              “{header}” {RULES[role]}
            </span>
          </label>
        );
      })}
    </section>
  );
}
