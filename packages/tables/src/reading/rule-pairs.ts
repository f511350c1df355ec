/** Pinned or forbidden pairs: a row for each, or marks in a matrix. */
import { quote } from "@crsm/core";
import { namesForbidden, namesPin } from "../cells/headers.js";
import { headsConflicts } from "../cells/hotcrp.js";
import { parseNumber } from "../cells/numbers.js";
import { parseYesNo } from "../cells/text.js";
import { type Column, listColumns } from "../table/column.js";
import { namesIn } from "./details.js";
import type { FittedTable } from "./fit.js";
import type { MarketDraft } from "./market.js";

export function readRulePairs(fitted: FittedTable, market: MarketDraft, purpose: "pin" | "forbid"): string {
  const { table, reading } = fitted;
  const { a, b, problems } = market;
  if (reading.dialect === "openreview") return readConstraints(fitted, market);
  const [id, links, before] = [fitted.needed("id"), market.links[purpose], market.links[purpose].length];
  const reads = fitted.all(reading.layout === "pairs" ? "partner" : "value");
  const columns = reads.map(({ column }) => column);
  const kind = purpose === "pin" ? "pinned" : "forbidden";

  if (reading.layout === "pairs") {
    const isOfHotCrp = purpose === "forbid" && columns.length === 1 && headsConflicts(table.columns);
    for (const row of fitted.rows([id, ...columns], problems)) {
      if (isOfHotCrp && leavesOut(fitted, market, row, [id, columns[0]])) continue;
      const partners = columns.flatMap((column) => {
        const place = table.place(row, column);
        return namesIn(column, row, b).map((name) => ({ b: b.resolve(name, place), place }));
      });
      const owners = namesIn(id, row, a);
      for (const name of partners.length === 0 ? [] : owners.length > 0 ? owners : [""]) {
        const owner = a.resolve(name, table.place(row, id));
        for (const partner of partners) links.push({ owner, ...partner });
      }
    }
    return `${links.length - before} ${kind}, the ${a.one} in column ${id.label} with the ${b.one} in ${listColumns(columns)}`;
  }

  const [down, across] = reading.layout === "matrix" ? [a, b] : [b, a];
  const agents = reads.map(({ name, header, column }) => across.resolveOnce(name ?? header, table.headerPlace(column)));
  const isMark = (text: string): boolean | undefined =>
    (!reading.marksAllow && (purpose === "pin" ? namesPin : namesForbidden)(text)) || parseYesNo(text);
  for (const row of fitted.rows([id, ...columns], problems)) {
    const agent = down.resolveOnce(id.raw(row), table.place(row, id));
    for (const [i, column] of columns.entries()) {
      const text = column.cell(row);
      const [mark, place] = [text !== "" && isMark(text), table.place(row, column)];
      if (mark === undefined)
        problems.fault(
          place,
          "bad-value",
          `${quote(text)} is no mark; write x for a ${kind} pair, and leave the others blank`,
        );
      else if (mark !== (reading.marksAllow ?? false))
        links.push(down === a ? { owner: agent, b: agents[i], place } : { owner: agents[i], b: agent, place });
    }
  }
  if (links.length === before && !reading.marksAllow)
    problems.warn(table.place(), "no-marks", `no cell holds x, yes or 1, so no pair is ${kind}`);
  return `${links.length - before} ${kind}, ${reading.marksAllow ? "those not marked" : "marked"} in a row for each ${down.one} and a column for each ${across.one}`;
}

/** An export has the conflicts of the whole venue, also of those who have no scores. Warns if the row is one of theirs. */
function leavesOut(
  { table }: FittedTable,
  { a, b, problems }: MarketDraft,
  row: number,
  [id, partner]: Column[],
): boolean {
  const stranger = a.has(id.cell(row)) ? (b.has(partner.cell(row)) ? undefined : partner) : id;
  if (!stranger) return false;
  const message = (): string => `${quote(stranger.cell(row))} is in no other table, so this conflict was left out`;
  problems.warn(table.place(row, stranger), "unknown-conflict", message);
  return true;
}

/** One table of OpenReview's holds both kinds, whichever it was given for. */
function readConstraints(fitted: FittedTable, market: MarketDraft): string {
  const [{ table }, { a, b, links, problems }] = [fitted, market];
  const [id, partner, value] = [fitted.needed("id"), fitted.needed("partner"), fitted.needed("value")];
  const counts = { forbid: 0, pin: 0 };
  let strangers = 0;
  for (const row of fitted.rows([id, partner, value], problems)) {
    const [constraint, place] = [parseNumber(value.cell(row)), table.place(row, partner)];
    if (constraint === -1 && !table.hasHeader && leavesOut(fitted, market, row, [id, partner])) strangers++;
    else if (Math.abs(constraint) === 1) {
      const kind = constraint < 0 ? "forbid" : "pin";
      links[kind].push({
        owner: a.resolve(id.raw(row), table.place(row, id)),
        b: b.resolve(partner.raw(row), place),
        place,
      });
      counts[kind]++;
    } else if (constraint !== 0) {
      const message = `${quote(value.cell(row))} is no constraint; write -1 to forbid the pair, 1 to pin it, or 0`;
      problems.fault(table.place(row, value), "bad-value", message);
    }
  }
  if (strangers > 0 && counts.forbid === 0) {
    const message = `none of its conflicts is between a ${a.one} and a ${b.one} of the other tables; give it their ids`;
    problems.fault(table.place(), "unknown-id", message);
  }
  return `${counts.forbid} forbidden by -1 and ${counts.pin} pinned by 1 in column ${value.label}, the ${a.one} in ${id.label} with the ${b.one} in ${partner.label}`;
}
