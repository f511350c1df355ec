import type { Agent } from "@crsm/core";
import { keyOf } from "../cells/text.js";
import type { TableColumn } from "../options.js";
import type { AgentRows, MarketDraft } from "./market.js";

type Cells = readonly [rows: AgentRows, cell: (row: number) => string];

/**
 * The columns of both sides' tables, whose cells are fetched only when asked for. Where two of a side's tables have one
 * header, the roll counts before the form.
 */
export function columnsIn({ described, a, b, offerings }: MarketDraft): TableColumn[] {
  const ids = { a: a.ids, b: b.ids };
  const found = new Map<string, { side: "a" | "b"; header: string; parts: Cells[] }>();
  for (const { side, columns, rows } of described) {
    for (const column of columns) {
      const key = `${side} ${keyOf(column.name)}`;
      const entry = found.get(key) ?? { side, header: column.name, parts: [] };
      entry.parts.push([rows, (row) => column.cell(row)]);
      found.set(key, entry);
    }
  }
  return Array.from(found.values(), ({ side, header, parts }) => {
    // What is offered in several periods is an agent in each.
    const idsOf = (agent: Agent): string[] =>
      ((side === "b" && offerings.get(agent)) || [agent]).map((it) => ids[side][it]);
    const entries = (): (readonly [string, string])[] =>
      parts
        .toReversed()
        .flatMap(([rows, cell]) =>
          rows.flatMap(([agent, row]) => (cell(row) === "" ? [] : idsOf(agent).map((id) => [id, cell(row)] as const))),
        );
    let values: TableColumn["values"] | undefined;
    return {
      side,
      header,
      get values() {
        return (values ??= Object.fromEntries(entries()));
      },
    };
  });
}
