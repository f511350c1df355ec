import { InputError, type Remedy } from "@crsm/core";
import { bracketed } from "../cells/headers.js";
import { keyOf } from "../cells/text.js";
import { checkOptions, idleOptions } from "../checks/options.js";
import type { TableOptions } from "../options.js";
import { faultAt, NOWHERE, Problems, refuse } from "../problems.js";
import { settingsOf } from "../reading/amend.js";
import { lacksRows, readTable } from "../reading/apply.js";
import { FittedTable } from "../reading/fit.js";
import { MarketDraft } from "../reading/market.js";
import { isOfPeople, type Reading, TABLE_PURPOSES, type TablePurpose, type TableReading } from "../reading/reading.js";
import { together, withRemedy } from "../remedies/remedy.js";
import type { GivenFile } from "../table/files.js";
import type { Roster } from "../table/roster.js";
import type { FiledSheet } from "../table/table.js";
import { type Doubt, Doubts } from "./guess.js";
import { Overrides } from "./overrides.js";
import { guessPeopleTable } from "./people-tables.js";
import type { Proposal, Question } from "./proposal.js";
import { guessPurposes } from "./purposes.js";
import type { Purposes } from "./sheet-contents.js";
import { guessTable } from "./table.js";
import { lookAhead } from "./traits.js";

const TEXTS_SEARCHED = 30_000;

/** The questions' answers are yet to be tried. */
export function guessReading(files: readonly GivenFile[], options: TableOptions): Proposal {
  checkOptions(options);
  const settings = settingsOf(options);
  const doubts = new Doubts();
  const sheets = guessPurposes(files, options, doubts);
  if (!sheets.aPrefs) refuse(NOWHERE, "missing-table", "side A's preferences are missing", [{ option: "aPrefs" }]);
  const market = new MarketDraft(settings);
  const { tables, evidence, ...found } = guessTables(sheets, options, market);
  const reading: Reading = { format: "crsm-reading", version: 1, settings, tables };
  const { questions, problems } = sortOut([...doubts.doubts, ...found.doubts], options);
  const warnings = [...(questions.length > 0 ? [] : idleOptions(options, reading, files)), ...problems.warnings()];
  return { reading, questions, evidence, nouns: market.nouns, warnings, files: files.map(withoutPurposes) };
}

function withoutPurposes({ name, sheets, warnings }: GivenFile): Proposal["files"][0] {
  return { name, sheets, warnings };
}

/** Guesses at one table after another, since the names that each gives are what makes the next recognisable. */
export function guessTables(
  sheets: Purposes,
  options: TableOptions,
  market: MarketDraft,
): { tables: TableReading[]; evidence: Proposal["evidence"]; doubts: (Doubt & { purpose?: TablePurpose })[] } {
  const { a, b } = market;
  const purposes = TABLE_PURPOSES.filter((purpose) => sheets[purpose]);
  const overrides = new Overrides(options, purposes);
  const traits = lookAhead(sheets, options, overrides);
  const mentions = new Map<FiledSheet, Set<string>>();
  const [tables, doubts] = [[] as TableReading[], [] as (Doubt & { purpose: TablePurpose })[]];
  const evidence: Partial<Record<TablePurpose, string[]>> = {};
  let isSound = true;
  for (const given of purposes) {
    const source = sheets[given] as FiledSheet;
    const hasPriority = tables.some(({ columns }) => columns.some(({ role }) => role === "priority"));
    if (given === "bPrefs" && hasPriority && source.sheet === sheets.aPrefs?.sheet) continue;
    const purpose = given === "bPrefs" && !sheets.groupPrefs && namesGroups(source, market) ? "groupPrefs" : given;
    const [own, other] = market.rostersFor(purpose);
    for (const roster of [a, b, own]) roster.beginTable(source.sheet.shown);
    const isMentioned = (text: string, where?: TablePurpose): boolean =>
      (where ? [where] : purposes).some((it) => {
        const sheet = sheets[it];
        if (!sheet || (!where && sheet.sheet === source.sheet)) return false;
        if (!mentions.has(sheet)) mentions.set(sheet, textsIn(sheet));
        return mentions.get(sheet)?.has(keyOf(text));
      });
    const guessed = (isOfPeople(purpose) ? guessPeopleTable : guessTable)(source, purpose, {
      ...{ a, b, own, other, options, overrides, isMentioned, ...traits },
      hasTable: (it) => purposes.includes(it),
      hasMembers: purpose === "groups" ? market.links.groups.length > 0 : market.slots.count > 0,
      holdsPriority: purpose === "aPrefs" && source.sheet === sheets.bPrefs?.sheet,
    });
    tables.push(guessed.reading);
    evidence[purpose] = guessed.evidence;
    // After a table that cannot be read, the names are incomplete, and questions about the next would be idle.
    // No answer would mend a table with no rows either, and applying the reading says what is wrong with it.
    if (isSound && !lacksRows(guessed.table, purpose, market))
      doubts.push(...guessed.doubts.map((doubt) => ({ ...doubt, purpose })));
    if (given === purposes.at(-1)) learnNouns(guessed.reading, own, other);
    else isSound = learnNames(source, guessed.reading, market) && isSound;
  }
  const idle = new Doubts();
  overrides.refuseUnfound(idle);
  const order = ["aPrefs", "bPrefs", "aQuotas", "bQuotas", ...TABLE_PURPOSES];
  return {
    tables: tables.sort((x, y) => order.indexOf(x.purpose) - order.indexOf(y.purpose)),
    evidence,
    doubts: [...idle.doubts, ...doubts],
  };
}

/** Whether the table could be read. If not, applying the reading reports why. */
function learnNames(source: FiledSheet, reading: TableReading, market: MarketDraft): boolean {
  try {
    readTable(new FittedTable(source, reading), market);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The last table's names help no guess, so it is not read. Its headers still say what the agents are called. */
function learnNouns({ purpose, layout, columns }: TableReading, own: Roster, other: Roster): void {
  if (isOfPeople(purpose)) return;
  const isTurned = layout === "transposed" || layout === "ranking";
  for (const { role, header, rank = 1 } of columns) {
    if ((role === "id" || role === "partner") && rank === 1)
      ((role === "id") === isTurned ? other : own).learnNoun(header);
  }
}

/** Supervisors, not their projects, may be those who rank. */
function namesGroups({ grid }: FiledSheet, { groups, b }: MarketDraft): boolean {
  const cells = grid
    .rows(50)
    .flat()
    .filter((cell) => /\p{L}/u.test(cell));
  return cells.some((cell) => groups.has(cell)) && !cells.some((cell) => b.has(cell));
}

function textsIn({ grid, continued = [] }: FiledSheet): Set<string> {
  const cells = [grid, ...continued.map((sheet) => sheet.grid)].flatMap(({ shared }) =>
    shared.slice(0, TEXTS_SEARCHED),
  );
  return new Set(
    cells
      .flatMap((cell) =>
        /[[;,|]/.test(cell) ? [cell, bracketed(cell.trim())?.inside ?? "", ...cell.split(/[;,|]/)] : cell,
      )
      .map(keyOf),
  );
}

/** Doubts that have answers become questions, and the others warnings. */
export function sortOut(
  doubts: readonly (Doubt & { purpose?: TablePurpose })[],
  options: TableOptions,
): { questions: Question[]; problems: Problems } {
  const [questions, problems] = [[] as Question[], new Problems()];
  for (const { at, code, message, answers, remedies = [], purpose } of doubts) {
    if (!answers) {
      problems.warn(at, code, message, remedies);
      continue;
    }
    const picks = answers.map((it) => together(it.remedies));
    const isCovered = ({ option, value }: Remedy): boolean =>
      picks.some((pick) => pick.option === option && (value === undefined || pick.value === value));
    const candidates = answers.map(({ label }, i) => ({ label, options: withRemedy(options, picks[i]) }));
    const all = [...picks, ...remedies.filter((remedy) => !isCovered(remedy))];
    questions.push({ ...faultAt(at, code, message, all), code, ...(purpose && { purpose }), candidates });
  }
  return { questions, problems };
}
