import { Faults, findAgent, type Instance, NONE, type Pair, quote, type Side, type Warning } from "@crsm/core";
import { guarded } from "./csv-cell.js";

/** Takes the first two cells of each row for a pair. */
export function pairsInRows(
  instance: Instance,
  name: string,
  rows: string[][],
  isCsv: boolean,
): { pairs: Pair[]; warnings: Warning[] } {
  const [idsA, idsB] = [new Ids(instance.a, isCsv), new Ids(instance.b, isCsv)];
  const faults = new Faults(name);
  const pairs: Pair[] = [];
  const warnings: Warning[] = [];
  const filled = [...rows.keys()].filter((index) => rows[index].some((cell) => cell.trim() !== ""));
  // A title has one cell, and the header may follow it.
  const top = filled.findIndex((index) => rows[index].length > 1 && rows[index].slice(1).join("") !== "");
  const isAboveData = (row: string[]): boolean =>
    !idsA.has(row[0]) && !idsB.has(row.at(1) ?? "") && !row.some(isNumber);

  for (const [place, index] of filled.entries()) {
    const row = rows[index];
    const [cellA = "", cellB = ""] = row as (string | undefined)[];
    if (place === top && isOwnHeader(row)) continue;
    if (place <= top && isAboveData(row)) {
      const message = `${name}: row ${index + 1} (${quote(cellA)}, ${quote(cellB)}) names no agent, and is taken for a header`;
      warnings.push({ code: "header-row", count: 1, message });
      continue;
    }
    const [a, b] = [idsA.find(cellA), idsB.find(cellB)];
    if ((a === undefined && cellA === "") || (b === undefined && cellB === "")) {
      faults.add(`row ${index + 1}`, "expected a pair in the first two columns, but one is empty");
    }
    pairs.push({ a: a ?? cellA, b: b ?? cellB });
  }
  faults.throwIfAny();

  const count = idsA.trimmed + idsB.trimmed;
  if (count > 0)
    warnings.push({ code: "stray-spaces", count, message: `${name}: spaces around ${count} of the ids were ignored` });
  return { pairs, warnings };
}

/** The headers that crsm writes are headers even where an agent is called "a". */
function isOwnHeader(row: string[]): boolean {
  return row.length >= 4 && /rank/i.test(row[2]) && /rank/i.test(row[3]);
}

function isNumber(cell: string): boolean {
  return /^\s*\d+\s*$/.test(cell);
}

/** Finds the id that a cell stands for. */
class Ids {
  trimmed = 0;
  private readonly byGuardedForm = new Map<string, string>();

  constructor(
    private readonly side: Side,
    isCsv: boolean,
  ) {
    for (const id of isCsv ? side.ids : []) if (guarded(id) !== id) this.byGuardedForm.set(guarded(id), id);
  }

  has(cell: string): boolean {
    return (this.findExact(cell) ?? this.findExact(cell.trim())) !== undefined;
  }

  find(cell: string): string | undefined {
    const exact = this.findExact(cell);
    if (exact !== undefined) return exact;
    const loose = this.findExact(cell.trim());
    if (loose !== undefined) this.trimmed++;
    return loose;
  }

  private findExact(cell: string): string | undefined {
    return this.byGuardedForm.get(cell) ?? (findAgent(this.side, cell) === NONE ? undefined : cell);
  }
}
