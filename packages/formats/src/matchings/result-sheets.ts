import type { Sheet } from "@crsm/cells";
import { type EarlierAllocation, Faults, type Instance, type Pair, quote, type Warning } from "@crsm/core";
import { fromHotCrp } from "./hotcrp-rows.js";
import { Ids } from "./ids.js";
import { pairsInRows } from "./pair-rows.js";

interface Read {
  readonly name: string;
  readonly pairs: Pair[];
  readonly warnings: Warning[];
}

const RANK_HEADER = /^rank given by (.+)$/;
/** How far down a header may stand, below titles. */
const TOP_ROWS = 10;

/**
 * Finds the pairs among a file's sheets. A result workbook lists them twice, by A-agent and by B-agent, and whoever edits
 * it may change only one of the lists.
 */
export function pairsInSheets(
  instance: Instance,
  file: string,
  sheets: readonly Sheet[],
  isCsv: boolean,
): Omit<Read, "name"> {
  const ids = { a: new Ids(instance.a, isCsv), b: new Ids(instance.b, isCsv) };
  const filled = sheets.filter(({ rows }) => rows.some((row) => row.some((cell) => cell.trim() !== "")));
  const shown = filled.some(({ hidden }) => !hidden) ? filled.filter(({ hidden }) => !hidden) : filled;
  const read = ({ name, rows }: Sheet): Read => {
    const place = sheets.length > 1 ? `${file}, sheet ${quote(name)}` : file;
    return { name, ...pairsInRows(instance, place, fromHotCrp(instance, place, rows), isCsv) };
  };

  const lists = shown.flatMap((sheet) => asListOfPairs(sheet, ids, isCsv) ?? []).map(read);
  if (lists.length > 0) {
    const faults = new Faults(file);
    for (const other of lists.slice(1)) reportDifferences(lists[0], other, faults);
    faults.throwIfAny();
    return lists[0];
  }
  const fitting = shown.length > 1 ? shown.filter(({ rows }) => holdsPairs(rows, ids)) : [];
  const chosen = fitting.at(0) ?? shown.at(0) ?? { name: "", rows: [] };
  const { pairs, warnings } = read(chosen);
  const unread = fitting.slice(1).map(({ name }) => ({
    code: "unread-sheet",
    count: 1,
    message: `${file}: the pairs were read from sheet ${quote(chosen.name)}; sheet ${quote(name)} has pairs too, and was not read`,
  }));
  return { pairs, warnings: [...unread, ...warnings] };
}

/** What a result workbook tells beside its pairs. */
export function notesInSheets({ a }: Instance, sheets: readonly Sheet[]): Omit<EarlierAllocation, "pairs"> {
  const rowsOf = (name: RegExp): string[][] | undefined => sheets.find((sheet) => name.test(sheet.name))?.rows;
  const ids = new Ids(a, false);
  const people = (name: RegExp): string[] | undefined =>
    rowsOf(name)
      ?.slice(1)
      .flatMap(([cell = ""]) => (cell.trim() === "" ? [] : [ids.find(cell) ?? cell]));
  const seed = rowsOf(/^Summary$/)
    ?.find(([topic]) => topic === "Seed")
    ?.at(1);
  const unplaced = people(/^Unplaced /);
  const cancelled = rowsOf(/^Cancelled$/)?.slice(1);
  return {
    // Whoever has a row among the pairs was there too, even if the partner has been rubbed out.
    unplaced: unplaced && [...new Set([...unplaced, ...withoutPartner(sheets, ids)])],
    ...(cancelled && {
      cancelled: cancelled.map(([id]) => id),
      needed: Object.fromEntries(cancelled.map(([id, min]) => [id, Number(min) || 0])),
    }),
    withoutChoices: people(/^No choices$/),
    late: people(/^Latecomers$/),
    ...(seed !== undefined && { madeWith: { seed: Number(seed) } }),
  };
}

function withoutPartner(sheets: readonly Sheet[], ids: Ids): string[] {
  const { rows = [] } = sheets.find(({ name }) => name.startsWith("By ")) ?? {};
  return rows.flatMap(([a = "", b = ""]) => (b.trim() === "" ? (ids.find(a) ?? []) : []));
}

/** Whether some sheet is one of a result's lists of pairs, or has the header of its CSV file. */
export function holdsResult(sheets: readonly Sheet[]): boolean {
  const isHeader = (row: string[]): boolean =>
    row.slice(0, 4).join() === "a,b,rank_a,rank_b" ||
    row.filter((cell) => RANK_HEADER.test(cell.trim().toLowerCase())).length === 2;
  const isEdited =
    sheets.some(({ name }) => name.startsWith("By ")) && sheets.some(({ name }) => name.startsWith("Unplaced "));
  return isEdited || sheets.some(({ rows }) => rows.slice(0, TOP_ROWS).some(isHeader));
}

/** A sheet that was written as one of a result's lists, cut down to a column "a" and a column "b". Rows keep their numbers. */
function asListOfPairs({ name, rows }: Sheet, ids: Record<"a" | "b", Ids>, isCsv: boolean): Sheet | undefined {
  const headers = rows.slice(0, TOP_ROWS).map((row) => row.map((cell) => cell.trim().toLowerCase()));
  const columnsIn = (header: string[]): number[] => {
    const nouns = header.flatMap((cell) => RANK_HEADER.exec(cell)?.[1] ?? []);
    if (nouns.length === 2) return [header.indexOf(nouns[0]), header.lastIndexOf(nouns[1])];
    // Side B may have no ranks, or all may have been deleted. The sheet's name then tells.
    const own = isCsv ? -1 : header.findIndex((cell) => `by ${cell}` === name.toLowerCase());
    if (own >= 0 && nouns.length === 1) return [own, otherColumn(header, own, nouns[0])];
    return own === 0 && holdsPairs(rows, ids, true) ? [0, 1] : [-1];
  };
  const top = headers.findIndex((header) => !columnsIn(header).includes(-1));
  if (top < 0) return undefined;

  const [first, second] = columnsIn(headers[top]);
  const body = rows.slice(top + 1).map((row) => [row.at(first) ?? "", row.at(second) ?? ""]);
  const fit = (left: Ids, right: Ids): number => body.filter(([x, y]) => left.has(x) && right.has(y)).length;
  const [forwards, backwards] = [fit(ids.a, ids.b), fit(ids.b, ids.a)];
  // Where both sides are numbered, the totals that only side B's sheet has tell the two apart.
  const hasTotals = headers[top].some((cell) => cell.endsWith(" in all"));
  const isByB = hasTotals ? backwards >= forwards || forwards < body.length / 2 : backwards > forwards;
  const rankColumns = headers[top].flatMap((cell, column) => (RANK_HEADER.test(cell) ? [column] : []));
  // Whoever got nobody has a row too, and may have left since.
  const pairs = body.map(([x, y], index) => {
    const [a, b] = isByB ? [y, x] : [x, y];
    // Ids may be blank, and then only its ranks show that a row is a pair.
    const ranks = rankColumns
      .map((column) => rows[top + 1 + index].at(column) ?? "")
      .join(" ")
      .trim();
    const isAlone = isByB ? a.trim() === "" : b.trim() === "" && (a.trim() === "" || ranks === "");
    return isAlone && !(ids.a.has(a) && ranks !== "") ? [] : [a, b, ranks];
  });
  return { name, rows: [...Array.from({ length: top }, () => []), ["a", "b", "rank_a", "rank_b"], ...pairs] };
}

/** Beside the column of a sheet's own side, that of the partners. Only side A's noun is known from its ranks. */
function otherColumn(header: string[], own: number, nounOfA: string): number {
  const ofA = header.indexOf(nounOfA);
  return ofA >= 0 && ofA !== own ? ofA : own + 1;
}

/** Whether most rows begin with an A-agent and a B-agent. A table of choices does too, but goes on with more B-agents. */
function holdsPairs(rows: string[][], { a, b }: Record<"a" | "b", Ids>, eitherWay = false): boolean {
  const header = rows.find((row) => row.filter(Boolean).length > 1) ?? [];
  const [first, second] =
    header.includes("a") && header.includes("b") ? [header.indexOf("a"), header.indexOf("b")] : [0, 1];
  const cells = rows.map((row) => [first, second, 2].map((column) => row.at(column) ?? "")).filter(([x, y]) => x && y);
  const pairs = cells.filter(([x, y]) => (a.has(x) && b.has(y)) || (eitherWay && a.has(y) && b.has(x)));
  const isChoices =
    /choice|prefer|wish/i.test(header.at(second) ?? "") ||
    (second === 1 && pairs.some(([, , z]) => /\D/.test(z) && b.has(z)));
  return !isChoices && pairs.length > 0 && pairs.length >= cells.length / 2;
}

function reportDifferences(first: Read, second: Read, faults: Faults): void {
  const keyOf = ({ a, b }: Pair): string => JSON.stringify([a, b]);
  for (const [one, other] of [
    [first, second],
    [second, first],
  ]) {
    const unused = new Map<string, number>();
    for (const key of other.pairs.map(keyOf)) unused.set(key, (unused.get(key) ?? 0) + 1);
    for (const pair of one.pairs) {
      const left = unused.get(keyOf(pair));
      if (left !== undefined) unused.set(keyOf(pair), left - 1);
      if (left !== undefined && left > 0) continue;
      const message =
        `the sheets disagree: ${quote(pair.a)} is with ${quote(pair.b)} here, but ${left === undefined ? "not" : "fewer times"} ` +
        `in sheet ${quote(other.name)}; make them agree, or delete the sheet that is out of date`;
      faults.add(`sheet ${quote(one.name)}`, message, { code: "sheets-disagree" });
    }
  }
}
