import { checkFitsPage } from "./page/limits.js";
import type { Result } from "./result.js";

/**
 * The report as one HTML page in UTF-8, which needs no other file. It holds every list of both sides.
 *
 * @throws InputError if the market is too big for a page; `checkFitsPage` tells that before solving.
 * @example
 * ```js
 * import { resultOf, writeReport } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
 * const page = await writeReport(resultOf(market, { pairs: [{ a: "Ana", b: "Art" }] }));
 * console.log(new TextDecoder().decode(page).includes("1 of 1 A-agent has a place")); // => true
 * ```
 */
export async function writeReport(result: Result): Promise<Uint8Array> {
  checkFitsPage(result.matching.instance);
  // The page's script and styles are most of this package, so they load only when a page is written.
  const { renderDocument } = await import("./page/document.js");
  return new TextEncoder().encode(renderDocument(result));
}

/**
 * The report's opening and its charts as HTML, for a page of one's own. Every name in them is escaped.
 *
 * @returns `charts` is empty if no pair has a rank.
 * @example
 * ```js
 * import { resultOf, writeOverview } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
 * const { verdict } = await writeOverview(resultOf(market, { pairs: [{ a: "Ana", b: "Art" }] }));
 * console.log(verdict.includes("1 of 1 A-agent has a place")); // => true
 * ```
 */
export async function writeOverview(result: Result): Promise<{ verdict: string; charts: string }> {
  const [{ verdictView }, { rankCharts }] = await Promise.all([
    import("./page/verdict.js"),
    import("./page/charts.js"),
  ]);
  return { verdict: verdictView(result).markup, charts: result.verdict.a.rankSum > 0 ? rankCharts(result).markup : "" };
}
