import { type EarlierAllocation, type FaultCode, InputError, type Pair, quote } from "@crsm/core";
import { DATA_ID, DATA_VERSIONS, pairsIn, type ReportData, withoutChoicesIn } from "./data.js";

const DATA_ELEMENT = new RegExp(`<script [^<>]*id="${DATA_ID}"[^<>]*>([^<]*)`);
const DAMAGED = "the data in this report is damaged or cut short; use another copy, or allocate again for a new one";

/** The pairs in a page that `writeReport` wrote. */
export function readReportPairs(page: Uint8Array): Pair[] {
  return [...readReport(page).pairs];
}

/** Whether a file is an HTML page. */
export function isPage(data: Uint8Array): boolean {
  return /^\s*<(?:!doctype html|html)[^>]*>\s*</i.test(new TextDecoder().decode(data.subarray(0, 200)));
}

/** The allocation in such a page, with all that is needed to keep it. */
export function readReport(page: Uint8Array): EarlierAllocation {
  const json = DATA_ELEMENT.exec(new TextDecoder().decode(page))?.[1];
  if (json === undefined)
    throw refusal("not-a-report", "this page is no report of crsm's, or is cut short: it holds no pairs");
  const data = orDamaged(() => JSON.parse(json) as { version?: unknown } | null);
  if (data?.version === undefined) throw refusal("damaged-report", DAMAGED);
  if (!DATA_VERSIONS.some((version) => version === data.version)) {
    throw refusal(
      "version",
      `the report's version, ${quote(data.version)}, is unknown; this release reads 1 to ${DATA_VERSIONS.length}`,
    );
  }
  const pairs = orDamaged(() => pairsIn(data as ReportData));
  if (pairs.some(({ a, b }) => typeof a !== "string" || typeof b !== "string"))
    throw refusal("damaged-report", DAMAGED);
  const { a, late, cancelled, needed, madeWith } = data as ReportData;
  const placed = new Set(pairs.map((pair) => pair.a));
  const unplaced = orDamaged(() => a.ids.filter((id) => !placed.has(id)));
  const withoutChoices = orDamaged(() => withoutChoicesIn(data as ReportData));
  return { pairs, unplaced, ...(withoutChoices.length > 0 && { withoutChoices }), late, cancelled, needed, madeWith };
}

function refusal(code: FaultCode, message: string): InputError {
  return new InputError([{ place: "", message, code }]);
}

function orDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw refusal("damaged-report", DAMAGED);
  }
}
