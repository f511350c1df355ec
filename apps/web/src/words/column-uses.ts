import { type ColumnReading, rolesFor, type TableReading } from "@crsm/formats";
import { type Nouns, ordinal } from "@crsm/report";
import type { ColumnUse } from "../work/work.js";
import { roleWords } from "./tables.js";

/** What a column may be used for, by label, and the label of its present use. */
export function usesOf(
  table: TableReading,
  column: ColumnReading,
  nouns: Nouns,
): { uses: Map<string, ColumnUse>; present: string } {
  const words = roleWords(table, nouns);
  const labelOf = ({ role, rank = column.index, values, period }: ColumnUse): string => {
    const when = period && role !== "ignore" ? `${period}: ` : "";
    const order = role === "priority" && values ? ` (${values === "rank" ? "lowest" : "highest"})` : "";
    return when + (role === "choice" ? `${ordinal(rank)} choice` : words[role]) + order;
  };
  const named = [...new Set(table.columns.flatMap(({ period }) => period ?? []))];
  const periods = named.length > 0 ? named : [undefined];
  const all = rolesFor(table).flatMap((role): ColumnUse[] => {
    if (role === "priority") return (["score", "rank"] as const).map((values) => ({ role, values }));
    if (role === "choice") return periods.flatMap((period) => ranksIn(table).map((rank) => ({ role, rank, period })));
    if (role === "value")
      return periods.map((period) => ({ role, period, name: column.name ?? nameIn(column.header) }));
    return role === "list" || role === "ticks" ? periods.map((period) => ({ role, period })) : [{ role }];
  });
  const present = labelOf(column);
  return { uses: new Map(all.map((use) => [labelOf(use), use])).set(present, column), present };
}

/** The ranks that a table's choices have, and one more. */
function ranksIn({ columns }: TableReading): number[] {
  const ranks = new Set(columns.filter(({ role }) => role === "choice").map(({ rank, index }) => rank ?? index));
  const counting = Array.from({ length: ranks.size + 1 }, (_, index) => index + 1);
  return [...new Set([...ranks, ...counting])].sort((x, y) => x - y);
}

/** A form's grid heads its columns "Rank the courses [Art]". */
function nameIn(header: string): string | undefined {
  return /\[([^[\]]+)\]$/.exec(header)?.[1];
}
