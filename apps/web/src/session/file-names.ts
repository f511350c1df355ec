import type { ResultFile } from "../worker/protocol.js";

export type Download = ResultFile | "work" | "changes" | "unanswered" | "sentences";

export const FILE_NAMES: Record<Download, string> = {
  listPages: "lists.html",
  lists: "lists.xlsx",
  letterPages: "letters.html",
  letters: "letters.xlsx",
  changedLetterPages: "letters-for-changes.html",
  changedLetters: "letters-for-changes.xlsx",
  workbook: "allocation.xlsx",
  report: "report.html",
  hotCrp: "hotcrp.csv",
  changes: "changes.csv",
  unanswered: "no-answer.xlsx",
  sentences: "sentences.xlsx",
  work: "saved-work.json",
};
