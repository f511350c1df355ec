import { Faults, type Instance, quote } from "@crsm/core";
import { papersSide } from "./write-hotcrp.js";

const HEADERS = ["paper", "action", "email"];
const REVIEW = /^(?:(?:primary|secondary|optional|external|meta)(?:review)?|review)$/i;

function columnsIn(row: readonly string[]): number[] {
  return HEADERS.map((name) => row.findIndex((cell) => cell.trim().toLowerCase() === name));
}

/** Whether a row is the header of HotCRP's bulk assignment. */
function headsHotCrp(row: readonly string[]): boolean {
  return !columnsIn(row).includes(-1);
}

/**
 * HotCRP's bulk assignment as a column "a" and a column "b". Any other rows come back as they are.
 *
 * @throws InputError for an action that assigns no review, since its row is no pair.
 */
export function fromHotCrp(instance: Instance, name: string, rows: string[][]): string[][] {
  if (rows.length === 0 || !headsHotCrp(rows[0])) return rows;
  const [columns, faults] = [columnsIn(rows[0]), new Faults(name)];
  const pairs = rows.slice(1).map((row, index) => {
    const [paper, action, email] = columns.map((column) => row.at(column) ?? "");
    if (headsHotCrp(row) || (paper + action + email).trim() === "") return [];
    if (!REVIEW.test(action.trim()))
      faults.add(`row ${index + 2}`, `the action ${quote(action)} assigns no review; delete the row`, {
        code: "not-a-pair",
      });
    return [paper, email];
  });
  faults.throwIfAny();
  return [[...(papersSide(instance) === "a" ? ["a", "b"] : ["b", "a"]), "rank_a", "rank_b"], ...pairs];
}
