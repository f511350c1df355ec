import { PLAIN_NOUNS } from "@crsm/report";
import { quote, type Warning } from "@crsm/core";
import { MARKET_DOUBTS, type Question, type TableReading, tryRemedies } from "@crsm/formats";
import { isSameSheet, type Work } from "../work/work.js";
import { faultsIn } from "./faults.js";
import { viewMarket } from "./market-view.js";
import type { Inspection, MarketView, Notice } from "./protocol.js";
import { readMarket, readTables } from "./read.js";
import { viewSheets } from "./sheet-views.js";
import { limitsInTables } from "./table-limits.js";

export async function inspect(work: Work): Promise<Inspection> {
  if (work.files.length === 0) return { sheets: [], notices: [], nouns: PLAIN_NOUNS };
  const { files, tables, questions, faults, warnings, nouns: guessed } = await readTables(work);
  const notices = [
    ...questions.map((question) => asked(question, work)),
    ...faults.map((fault): Notice => ({ ...fault, kind: "fault" })),
    ...warnings.filter((warning) => !isSettled(warning, tables, work)).map(warned),
  ];
  let view: MarketView | undefined;
  let nouns = { ...PLAIN_NOUNS, ...guessed };
  try {
    if (notices.every(({ kind }) => kind === "warning")) {
      const market = await readMarket(work);
      notices.push(...[...market.warnings, ...market.instance.warnings].map(warned));
      [view, nouns] = [viewMarket(market, await limitsInTables(work, market)), market.nouns];
    }
  } catch (error) {
    // A trial guesses afresh, and so knows nothing of corrections.
    const isGuessed = work.corrections.length + work.restored.length === 0;
    const found = isGuessed ? await tryRemedies(work.files, work.options, faultsIn(error)) : faultsIn(error);
    notices.push(...found.map((fault): Notice => ({ ...fault, kind: "fault" })));
  }
  return { ...viewSheets(files, tables, notices), nouns, market: view };
}

/** A warning's message begins with its place. */
function warned(warning: Warning): Notice {
  return { ...warning, place: "", kind: "warning", isDoubt: MARKET_DOUBTS.includes(warning.code) };
}

/** Where the guess found no reading to offer, a correction may have made one, and only applying it tells. */
function asked(question: Question, { corrections }: Work): Notice {
  if (question.candidates.length > 0 && question.code !== "no-layout") return { ...question, kind: "question" };
  if (!corrections.some(({ purpose }) => purpose === question.purpose)) return { ...question, kind: "fault" };
  const { place, code, message } = question;
  return { place, code, message: `before your corrections, ${message}`, kind: "warning" };
}

/** The guess warns of a column that it left out, which the user may since have put to use. */
function isSettled({ code, cell = {}, message, count }: Warning, tables: readonly TableReading[], work: Work): boolean {
  const hasPriority = tables.some(({ columns }) => columns.some(({ role }) => role === "priority"));
  if (code === "unused-flag") return hasPriority && message.startsWith("the option scale");
  if (!code.startsWith("unread-") || count > 1 || !work.corrections.some((it) => isSameSheet(cell, it))) return false;
  return tables
    .filter((table) => isSameSheet(cell, table))
    .flatMap(({ columns }) => columns)
    .some(({ role, header }) => role !== "ignore" && message.includes(`column ${quote(header)}`));
}
