import { InputError, type Instance } from "@crsm/core";
import { figure } from "../words/phrases.js";

/** Beyond these, a page is tens of megabytes, and a browser takes many seconds over the first search. */
const LIMITS = { agents: 250_000, "list entries": 4_000_000 };

export function checkFitsPage({ a, b, edgeCount }: Instance): void {
  const entries = 2 * edgeCount + a.oneWay.other.length + b.oneWay.other.length;
  const sizes = { agents: a.count + b.count, "list entries": entries };
  for (const things of ["agents", "list entries"] as const) {
    if (sizes[things] <= LIMITS[things]) continue;
    const excess = `${figure(sizes[things])} ${things}, and a page holds ${figure(LIMITS[things])}`;
    const message = `this market is too big for an HTML report: it has ${excess}; write the result as a workbook or as CSV`;
    throw new InputError([{ place: "", message, code: "too-large" }]);
  }
}
