import { printable } from "@crsm/core";
import { columnLetters } from "@crsm/formats";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { sheetTitle } from "../../words/tables.js";
import type { Notice, SheetView } from "../../worker/protocol.js";
import { Pager } from "../parts/paged.js";
import { ColumnUseSelect } from "./column-use-select.js";
import { isChoice, useFit } from "./use-fit.js";

export interface SheetProps {
  readonly view: SheetView;
  readonly notices: readonly Notice[];
  /** The cell that the user asked to be shown. */
  readonly pointer: Notice["at"];
}

const MOST_COLUMNS = 20;

/** A few rows of a sheet as a spreadsheet shows them, under what each column is for. */
export function SheetGrid({ view, notices, pointer }: SheetProps): VNode {
  const { table, rows } = view;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const inOrder =
    table?.columns ?? Array.from({ length: width }, (_, index) => ({ index, header: "", role: "ignore" as const }));
  const grid = useRef<HTMLDivElement>(null);
  const { isCrowded, leading } = useFit(grid, inOrder);
  const isLeading = new Set(leading);
  const all = inOrder.toSorted((x, y) => Number(isLeading.has(y.index)) - Number(isLeading.has(x.index)));
  const [page, setPage] = useState(0);
  const first = page * MOST_COLUMNS < all.length ? page * MOST_COLUMNS : 0;
  const columns = all.slice(first, first + MOST_COLUMNS);

  const pointed = useRef<HTMLTableCellElement>(null);
  useEffect(() => {
    if (!pointer) return;
    const position = all.findIndex(({ index }) => index === pointer.column);
    setPage(Math.floor(Math.max(0, position) / MOST_COLUMNS));
    requestAnimationFrame(() => {
      pointed.current?.focus({ preventScroll: true });
      pointed.current?.scrollIntoView({ block: "center", inline: "center" });
    });
  }, [pointer]);

  /** With no row it is a column's head, and with no column a row's. */
  const marks = (row: number | undefined, column?: (typeof all)[number]): object => {
    const isHere = (at: Notice["at"]): boolean => at !== undefined && at.row === row && at.column === column?.index;
    const kind = notices.find(({ at }) => isHere(at))?.kind;
    const unmarked = column?.role === "ignore" ? "unused" : undefined;
    return { class: kind ? `marked ${kind}` : unmarked, ...(isHere(pointer) && { ref: pointed, tabIndex: -1 }) };
  };

  return (
    <>
      <div
        ref={grid}
        class={isCrowded ? "grid crowded" : "grid"}
        role="group"
        aria-label={`Cells of ${sheetTitle(view)}`}
        tabIndex={0}
      >
        <table>
          <thead>
            <tr>
              <td />
              {columns.map((column) => (
                <th
                  key={column.index}
                  scope="col"
                  data-choice={isChoice(column) || undefined}
                  {...marks(undefined, column)}
                >
                  <span>{columnLetters(column.index)}</span>
                  {table && <ColumnUseSelect table={table} column={column} />}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ number, cells }, at) => {
              const isSkipped = table?.skippedRows.some(({ row }) => row === number);
              const kind = table?.headerRows.includes(number) ? "heading" : isSkipped ? "skipped" : "";
              return (
                <tr key={number} class={at > 0 && rows[at - 1].number < number - 1 ? `${kind} later` : kind}>
                  <th scope="row" {...marks(number)}>
                    {number}
                    {isSkipped && " (skipped)"}
                  </th>
                  {columns.map((column) => (
                    <td key={column.index} dir="auto" {...marks(number, column)}>
                      {printable((cells[column.index] ?? "").replace(/\s+/g, " "))}
                    </td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      {all.some((column, at) => column !== inOrder[at]) && (
        <small>Names and choices are shown first. The other columns follow on the right.</small>
      )}
      <Pager things="columns" first={first} size={MOST_COLUMNS} count={all.length} onTurn={setPage} />
    </>
  );
}
