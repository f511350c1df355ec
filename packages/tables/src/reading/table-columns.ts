import type { Agent, SideName } from "@crsm/core";
import { keyOf } from "../cells/text.js";
import type { TableColumn } from "../options.js";
import type { Column } from "../table/column.js";
import type { FittedTable } from "./fit.js";
import type { AgentRows, MarketDraft } from "./market.js";

interface Part {
  readonly side: SideName;
  readonly column: Column;
  readonly rows: AgentRows;
  readonly isAboutOthers: boolean;
}

/**
 * The columns of both sides' tables, whose cells are fetched only when asked for. Where two of a side's tables have one
 * header, the roll counts before the form.
 */
export function columnsIn(market: MarketDraft): TableColumn[] {
  const byHeader = new Map<string, Part[]>();
  for (const { side, fitted, rows } of market.described) {
    for (const part of partsOf(fitted, side, rows)) {
      const key = `${side} ${keyOf(part.column.name)}`;
      byHeader.set(key, [...(byHeader.get(key) ?? []), part]);
    }
  }
  return Array.from(byHeader.values(), (parts) => {
    let values: TableColumn["values"] | undefined;
    return {
      side: parts[0].side,
      header: parts[0].column.name,
      ...(parts.some((part) => part.isAboutOthers) && { isAboutOthers: true as const }),
      get values() {
        return (values ??= Object.fromEntries(parts.toReversed().flatMap((part) => cellsOf(part, market))));
      },
    };
  });
}

/** A cell that is about a pair says nothing of the row's agent alone. */
function partsOf(fitted: FittedTable, side: SideName, rows: AgentRows): Part[] {
  const [ofPairs, ofOthers] = [
    fitted.all("partner", "value", "veto"),
    fitted.all("together", "separate", "apart", "friends"),
  ].map((some) => new Set(some.map(({ column }) => column)));
  return fitted.table.columns
    .filter((column) => !ofPairs.has(column))
    .map((column) => ({ side, column, rows, isAboutOthers: ofOthers.has(column) }));
}

function cellsOf({ side, column, rows }: Part, market: MarketDraft): [id: string, cell: string][] {
  // What is offered in several periods is an agent in each.
  const agentsOf = (agent: Agent): Agent[] => (side === "b" && market.offerings.get(agent)) || [agent];
  return rows
    .filter(([, row]) => column.isFilled(row))
    .flatMap(([agent, row]) => agentsOf(agent).map((it): [string, string] => [market[side].ids[it], column.cell(row)]));
}
