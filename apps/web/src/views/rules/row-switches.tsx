import type { TablePurpose, TableReading } from "@crsm/formats";
import { counted, listed } from "@crsm/report";
import type { VNode } from "preact";
import type { State } from "../../session/state.js";
import { sheetTitle } from "../../words/tables.js";
import { switchRows } from "../../work/corrections.js";
import type { RuleRow } from "../../work/rule-rows.js";
import { useApp } from "../context.js";
import { Checkbox } from "../parts/fields.js";
import { Fold } from "../parts/fold.js";
import { Name } from "../parts/name.js";
import { Paged } from "../parts/paged.js";

interface RuleTable {
  readonly table: TableReading;
  readonly rows: readonly RuleRow[];
}

export function ruleTables({ now }: State, ...purposes: TablePurpose[]): RuleTable[] {
  return now.inspection.sheets.flatMap(({ table, ruleRows: rows }) =>
    table && purposes.includes(table.purpose) && rows.length > 0 ? { table, rows } : [],
  );
}

/** A tick for each row of a table of rules. */
export function RowSwitches({ table, rows }: RuleTable): VNode {
  const { session } = useApp();
  const title = sheetTitle(table);
  const off = rows.filter(({ isOn }) => !isOn).length;
  const turn = (what: string, some: readonly RuleRow[], isOn: boolean): Promise<void> =>
    session.changeRules(`${what} of ${title} is switched ${isOn ? "on" : "off"}`, (work) =>
      switchRows(work, table, some, isOn),
    );
  const textOf = ({ cells }: RuleRow): string => listed([...cells], 6);
  const content = (): VNode => (
    <>
      <Paged items={rows} things={`rows of ${title}`} size={10} nameOf={({ cells }) => cells.join(" ")}>
        {(shown) =>
          shown.map((row) => (
            <label key={row.number} class="option">
              <Checkbox value={row.isOn} onCommit={(isOn) => turn(`Row ${row.number}`, [row], isOn)} />
              <Name id={textOf(row)} />
            </label>
          ))
        }
      </Paged>
      {rows.length > 1 && !table.continued && (
        <button class="link" onClick={() => void turn("Every row", rows, off === rows.length)}>
          Switch them all {off === rows.length ? "on" : "off"}
        </button>
      )}
    </>
  );
  const summary = (
    <>
      Switch off rows of <Name id={title} />
      {off > 0 && ` (${counted(off, "row")} off)`}
    </>
  );
  return <Fold summary={summary}>{content}</Fold>;
}
