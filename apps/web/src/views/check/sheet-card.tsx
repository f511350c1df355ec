import { TABLE_LAYOUTS, type TablePurpose, type TableReading } from "@crsm/formats";
import { counted } from "@crsm/report";
import type { VNode } from "preact";
import { LAYOUT_WORDS, purposeWords, sheetTitle } from "../../words/tables.js";
import { withOptions, withPurpose } from "../../work/answers.js";
import { correctHeader, correctTable } from "../../work/corrections.js";
import type { Work } from "../../work/work.js";
import { useApp } from "../context.js";
import { Select } from "../parts/fields.js";
import { Name } from "../parts/name.js";
import { SheetGrid, type SheetProps } from "./sheet-grid.js";

const HEADER_ROWS = ["1", "2", "3", "4", "5", "6", "1 + 2"];
const VALUES = [
  ["rank", "The lowest number"],
  ["score", "The highest number"],
] as const;

export function SheetCard(props: SheetProps): VNode {
  const { session, nouns } = useApp();
  const { view } = props;
  const title = sheetTitle(view);
  const purposes = Object.entries({ ...purposeWords(nouns), "": "Nothing to use" }) as [TablePurpose | "", string][];
  return (
    <section class="sheet">
      <h3>
        <Name id={title} /> <small>{counted(view.rowCount, "row")}</small>
      </h3>
      {view.continues && (
        <p class="lead">
          These rows are read as more of <Name id={sheetTitle(view.continues)} />.
        </p>
      )}
      {!view.continues && (
        <div class="settings" role="group" aria-label={`How ${title} is read`}>
          <label>
            This table holds
            <Select
              value={view.table?.purpose ?? ""}
              options={purposes}
              onCommit={(it) =>
                session.changeReading(`The use of ${title} changed`, (work) => withPurpose(work, view, it || undefined))
              }
            />
          </label>
          {view.table && <TableSettings table={view.table} />}
        </div>
      )}
      <SheetGrid {...props} />
    </section>
  );
}

function TableSettings({ table }: { table: TableReading }): VNode {
  const { session } = useApp();
  const { purpose, layout, values, scale } = table;
  const change = (what: string, alter: (work: Work) => Work): Promise<void> =>
    session.changeReading(`The ${what} of ${sheetTitle(table)} changed`, alter);
  const header = table.headerRows.join(" + ") || "none";
  const headers = [...new Set([...HEADER_ROWS, header, "none"])];
  const layouts = TABLE_LAYOUTS.filter((it) => it !== "ranking" || purpose === "bPrefs");

  return (
    <>
      {/^[ab]Prefs$/.test(purpose) && layout !== "rows" && (
        <label>
          Layout
          <Select
            value={layout}
            options={layouts.map((it) => [it, LAYOUT_WORDS[it]])}
            onCommit={(it) => change("layout", (work) => withOptions(work, { [`${purpose[0]}Layout`]: it }))}
          />
        </label>
      )}
      {values && (
        <label>
          The best is
          <Select
            value={values}
            options={VALUES}
            onCommit={(it) => change("order", (work) => correctTable(work, table, { values: it }))}
          />
        </label>
      )}
      {!table.swapped && (
        <label>
          Headings
          <Select
            value={header}
            options={headers.map((it) => [it, it === "none" ? "None" : it.includes("+") ? `Rows ${it}` : `Row ${it}`])}
            onCommit={(it) => change("headings", (work) => correctHeader(work, table, it))}
          />
        </label>
      )}
      {scale && <p>Best first: {scale.map((tie) => tie.join(" or ")).join(", then ")}.</p>}
      {table.veto && <p>Never: {table.veto.join(", ")}.</p>}
      {table.swapped && <p>Its rows are shown and read as columns.</p>}
    </>
  );
}
