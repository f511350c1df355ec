import { columnLetters, type ColumnReading, type TableReading } from "@crsm/formats";
import type { VNode } from "preact";
import { usesOf } from "../../words/column-uses.js";
import { sheetTitle } from "../../words/tables.js";
import { correctColumn } from "../../work/corrections.js";
import { useApp } from "../context.js";
import { Select } from "../parts/fields.js";

export function ColumnUseSelect({ table, column }: { table: TableReading; column: ColumnReading }): VNode {
  const { session, nouns } = useApp();
  const { uses, present } = usesOf(table, column, nouns);
  const place = `Column ${columnLetters(column.index)} of ${sheetTitle(table)}`;
  const choose = (label: string): Promise<void> =>
    session.changeReading(`${place} is now “${label}”`, (work) =>
      correctColumn(work, table, column.index, uses.get(label) ?? column),
    );
  // A menu cannot wrap its text, so it lies unseen over a copy that can.
  return (
    <div class="use">
      <Select
        label={place}
        value={present}
        options={[...uses.keys()].map((label) => [label, label])}
        onCommit={choose}
      />
      <span aria-hidden="true">{present}</span>
    </div>
  );
}
