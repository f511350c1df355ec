import { COMMENT } from "@crsm/cells/internal";
import { Faults, type Instance, type Pair, quote, type Warning } from "@crsm/core";
import { Ids } from "./ids.js";

const ONE_CELL = "the two columns need a comma, semicolon or tab between them";

/** Takes the first two cells of each row for a pair, or those under the headers "a" and "b". */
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
  const warn = (code: string, count: number, message: string): void => {
    if (count > 0) warnings.push({ code, count, message: `${name}: ${message}` });
  };
  const filled = [...rows.keys()].filter((index) => rows[index].some((cell) => cell.trim() !== ""));
  if (isCsv && filled.length > 0 && filled.every((index) => rows[index].length === 1))
    faults.fail("", `every row has one cell only; ${ONE_CELL}`, { code: "not-a-pair" });
  const unplaced: number[] = [];
  // A title has one cell, and the header may follow it.
  const top = filled.findIndex((index) => rows[index].length > 1 && rows[index].slice(1).join("") !== "");
  const named = top < 0 ? undefined : namedColumns(rows[filled[top]], idsA, idsB);
  const [columnA, columnB] = named ?? [0, 1];
  const fits = (a: string, b: string): boolean => idsA.has(a) || idsB.has(b);

  for (const [place, index] of filled.entries()) {
    const row = rows[index];
    const [cellA, cellB] = [row.at(columnA) ?? "", row.at(columnB) ?? ""];
    if (place === top && (named || isOwnHeader(row))) continue;
    // Results that were pasted together have their header again.
    const isHeaderAgain = named && cellA === "a" && cellB === "b";
    if ((isHeaderAgain || (COMMENT.test(cellA) && cellB === "")) && !fits(cellA, cellB)) continue;
    if (cellB.trim() === "" && !idsB.has(cellB) && idsA.has(cellA)) {
      unplaced.push(index);
      continue;
    }
    const mayBeHeader = place <= top && unplaced.length === 0;
    if (mayBeHeader && !fits(cellA, cellB) && !(idsB.has(cellA) && idsA.has(cellB)) && !row.some(isNumber)) {
      // Where both sides are numbered, nothing else would show that the columns are the wrong way round.
      const order = place === top ? "; the first column is read as side A" : "";
      warn(
        "header-row",
        1,
        `row ${index + 1} (${quote(cellA)}, ${quote(cellB)}) names no agent, and is taken for a header${order}`,
      );
      continue;
    }
    const [a, b] = [idsA.find(cellA), idsB.find(cellB)];
    if ((a === undefined && cellA === "") || (b === undefined && cellB === "")) {
      const fault = isCsv && row.length === 1 ? `the row has one cell only; ${ONE_CELL}` : "one is empty";
      faults.add(`row ${index + 1}`, `expected a pair in the first two columns, but ${fault}`, { code: "not-a-pair" });
    }
    pairs.push({ a: a ?? cellA, b: b ?? cellB });
  }
  if (pairs.length > 0 && pairs.every(({ a, b }) => !fits(a, b) && idsA.has(b) && idsB.has(a))) {
    faults.add("", 'side B comes first in every pair; swap the columns, or head them "b" and "a"', {
      code: "sides-swapped",
    });
  }
  faults.throwIfAny();
  warn(
    "unplaced-row",
    unplaced.length,
    `an A-agent has no partner in ${unplaced.length} of the rows, such as row ${unplaced[0] + 1}; such rows are skipped`,
  );

  const isPartner = (cell: string): boolean => !isNumber(cell) && cell !== "" && idsB.has(cell);
  const isWide = (index: number): boolean => isPartner(rows[index].at(2) ?? "");
  const wide = named || top < 0 || isOwnHeader(rows[filled[top]]) ? 0 : filled.filter(isWide).length;
  warn(
    "unread-column",
    wide,
    `the third column names a partner in ${wide} of the rows, but was not read; give each pair a row`,
  );
  const [trimmed, respelt] = [idsA.trimmed + idsB.trimmed, idsA.respelt + idsB.respelt];
  warn("stray-spaces", trimmed, `spaces around ${trimmed} of the ids were ignored`);
  warn("name-variant", respelt, `letter case, Unicode form or a final ".0" was overlooked in ${respelt} of the ids`);
  return { pairs, warnings };
}

/** Where a header has "a" and "b". A first row of just those may be a pair, if agents have such names. */
function namedColumns(row: string[], idsA: Ids, idsB: Ids): [number, number] | undefined {
  const [a, b] = [row.indexOf("a"), row.indexOf("b")];
  const isPair = (idsA.has(row[0]) || idsB.has(row[1])) && !(row.includes("rank_a") && row.includes("rank_b"));
  return a < 0 || b < 0 || isPair ? undefined : [a, b];
}

/** The headers that crsm writes are headers even where an agent is called "a". */
function isOwnHeader(row: string[]): boolean {
  return row.length >= 4 && /rank/i.test(row[2]) && /rank/i.test(row[3]);
}

function isNumber(cell: string): boolean {
  return /^\s*\d+\s*$/.test(cell);
}
