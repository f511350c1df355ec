/** Who goes with whom, as sheets and columns of the workbook that holds a market. */
import type { OutputSheet } from "@crsm/cells";
import type { AgentInput, CategoryLimit, InstanceInput } from "@crsm/core";
import { CATEGORY_HEADERS, WRITTEN } from "./people/written.js";
import { refuse } from "./problems.js";

type Cell = string | number | null;

/** The columns to add to side A's quotas: their headers, and then a row for each agent. */
export function peopleColumns(a: readonly AgentInput[]): Cell[][] {
  const hasSizes = a.some(({ size }) => size !== undefined);
  const wishes = a.map(({ friends = [] }) => friends);
  return [
    [...(hasSizes ? [WRITTEN.size] : []), ...numbered(WRITTEN.friends, wishes)],
    ...a.map(({ size = 1 }, i) => [...(hasSizes ? [size] : []), ...wishes[i]]),
  ];
}

export function peopleSheets({ b, categories = [], together = [], apart = [] }: InstanceInput): OutputSheet[] {
  const cellsOf = ({ min, max, optional }: CategoryLimit): Cell[] => [
    min ?? null,
    max ?? null,
    optional === undefined ? null : optional ? "yes" : "no",
  ];
  const rows = categories.flatMap(({ id, members, ...limit }): Cell[][] => {
    if (id === "")
      refuse(() => ({ place: 'category ""' }), "cannot-write", "a spreadsheet cannot hold an empty id; write JSON");
    return [
      [id, null, null, ...cellsOf(limit)],
      ...b.flatMap(({ id: host, categories: own = {} }) =>
        Object.hasOwn(own, id) ? [[id, null, host, ...cellsOf(own[id])]] : [],
      ),
      ...members.map((member) => [id, member]),
    ];
  });
  const lists = (name: string, all: readonly (readonly string[])[]): OutputSheet => ({
    name,
    rows: [numbered(name, all), ...all.map((list) => [...list])],
  });
  return [
    { name: "Categories", rows: [Object.values(CATEGORY_HEADERS), ...rows] },
    lists("Together", together),
    lists("Apart", apart),
  ];
}

/** A header for each place in the longest list. */
function numbered(title: string, lists: readonly (readonly string[])[]): string[] {
  const length = lists.reduce((most, list) => Math.max(most, list.length), 0);
  return Array.from({ length }, (_, i) => `${title} ${i + 1}`);
}
