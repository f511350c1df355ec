import { printable } from "@crsm/core";
import type { VNode } from "preact";
import { type ColumnName, isSameColumn } from "../../work/handouts.js";
import { useApp } from "../context.js";
import { Name } from "../parts/name.js";

/** Which of the tables' `columns` are shown, and which one the lists are made by. */
export function ColumnChoices({ columns }: { columns: readonly ColumnName[] }): VNode {
  const { session, state, nouns } = useApp();
  const { columns: ticked, by } = state.handouts;
  const labelOf = ({ side, header }: ColumnName): string =>
    columns.some((it) => it.header === header && it.side !== side) ? `${header} (of the ${nouns[side].one})` : header;
  const tick = (column: ColumnName, isShown: boolean): void =>
    session.changeHandouts({
      columns: isShown ? [...ticked, column] : ticked.filter((it) => !isSameColumn(it, column)),
    });
  return (
    <>
      <p id="shown-columns" class="lead">
        Lists, letters and the workbook show only the columns that you tick, since a form may hold private things.
      </p>
      <div class="members" role="group" aria-labelledby="shown-columns">
        {columns.map((column) => (
          <label key={`${column.side} ${column.header}`} class="option">
            <input
              type="checkbox"
              checked={ticked.some((it) => isSameColumn(it, column))}
              onChange={({ currentTarget }) => tick(column, currentTarget.checked)}
            />
            <Name id={labelOf(column)} />
          </label>
        ))}
      </div>
      <label class="sentence">
        Make a list for each{" "}
        <select
          value={String(columns.findIndex((it) => isSameColumn(it, by)))}
          onChange={({ currentTarget }) => session.changeHandouts({ by: columns[Number(currentTarget.value)] })}
        >
          <option value="-1">{nouns.b.one}</option>
          {columns.map((column, index) => (
            <option key={index} value={String(index)}>
              {printable(labelOf(column))}
            </option>
          ))}
        </select>
      </label>
      {by && <p class="lead">Printed letters follow the order of the lists.</p>}
    </>
  );
}
