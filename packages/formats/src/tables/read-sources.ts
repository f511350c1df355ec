import { InputError, quote, type Warning } from "@crsm/core";
import { Draft, flagOf, type Role, ROLES } from "./draft.js";
import { readCells } from "./files/read-sheets.js";
import { checkIgnoredSheets, withoutIgnoredSheets } from "./ignored.js";
import { TABLE_LAYOUTS, type TableMarket, type TableOptions, type TableSources } from "./options.js";
import { readMarket } from "./read-market.js";
import { refuse } from "./refuse.js";
import { isGuessed, listSheets, namedSheet, sheetRoles, withGuesses } from "./sheet-roles.js";
import type { Sheet, Source } from "./source.js";
import { unusedFlags } from "./unused-flags.js";

const KINDS = ["rank", "score"];
const WORDS = {
  values: KINDS,
  aValues: KINDS,
  bValues: KINDS,
  rankZero: ["first", "blank"],
  unlisted: ["last"],
  aLayout: TABLE_LAYOUTS,
  bLayout: TABLE_LAYOUTS,
};

interface Found {
  readonly sheet: Sheet;
  /** How messages name the table. */
  readonly name: string;
  readonly isGuessed: boolean;
}

export async function readSources(sources: TableSources, options: TableOptions): Promise<TableMarket> {
  checkOptions(options);
  const { found, sheetNames, warnings } = await findTables(sources, options);
  const tables: Partial<Record<Role, Sheet>> = {};
  for (const [role, { name, sheet }] of found) tables[role] = { name, rows: sheet.rows };
  const { aPrefs = refuse("", "side A's preferences are missing; give --a-prefs") } = tables;
  const draft = new Draft({ ...tables, aPrefs }, options);
  try {
    const market = readMarket(draft);
    const unused = unusedFlags(draft, sheetNames, (role) => Boolean(found.get(role)?.sheet.name));
    return { ...market, warnings: [...unused, ...warnings, ...market.warnings] };
  } catch (error) {
    const guesses = new Map([...found].filter(([, it]) => it.isGuessed).map(([role, { name }]) => [role, name]));
    throw error instanceof InputError ? withGuesses(error, guesses) : error;
  }
}

async function findTables(
  sources: TableSources,
  options: TableOptions,
): Promise<{ found: Map<Role, Found>; sheetNames: string[]; warnings: Warning[] }> {
  const files: Partial<Record<Role, Source>> = "workbook" in sources ? { aPrefs: sources.workbook } : sources;
  const given = ROLES.filter((role) => files[role]);
  const found = new Map<Role, Found>();
  const sheetNames: string[] = [];
  const warnings: Warning[] = [];
  const reads = [];
  for (const source of new Set(given.flatMap((role) => files[role] ?? [])))
    reads.push({ source, ...(await readCells(source, options)) });
  for (const { sheets } of reads) sheetNames.push(...sheets.map(({ name }) => name));
  checkIgnoredSheets(sheetNames, options);
  for (const { source, ...read } of reads) {
    const filled = read.sheets.filter(({ rows }) => rows.some((row) => row.some((cell) => cell.trim() !== "")));
    const sheets = withoutIgnoredSheets(source.name, filled, options);
    const wanted = given.filter((role) => files[role] === source);
    const picked = pickSheets(source.name, sheets, wanted, given.length === 1, options);
    for (const role of ROLES) {
      const sheet = picked[role];
      if (!sheet) continue;
      const name = filled.length > 1 ? `${source.name}, sheet ${quote(sheet.name)}` : source.name;
      found.set(role, { sheet, name, isGuessed: sheets.length > 1 && isGuessed(role, sheet, options) });
    }
    const unread = sheets.filter((sheet) => !Object.values(picked).includes(sheet));
    warnings.push(...read.warnings);
    if (unread.length > 0)
      warnings.push({
        code: "unread-sheet",
        count: unread.length,
        message: `${source.name}: sheet ${listSheets(unread)} was not read`,
      });
  }
  return { found, sheetNames, warnings };
}

/** The sheets of one file for the `wanted` tables. A workbook that is the only file gives every table that it has. */
function pickSheets(
  file: string,
  sheets: Sheet[],
  wanted: Role[],
  isAlone: boolean,
  options: TableOptions,
): Partial<Record<Role, Sheet>> {
  if (sheets.length === 0) refuse(file, "there is no table here: every row is empty");
  if (sheets[0].name === "") return Object.fromEntries(wanted.map((role) => [role, sheets[0]]));
  const named = Object.fromEntries(wanted.map((role) => [role, namedSheet(file, sheets, role, options)]));
  if (sheets.length === 1) return Object.fromEntries(wanted.map((role) => [role, sheets[0]]));
  if (!isAlone && Object.values(named).every(Boolean)) return named;

  const roles = sheetRoles(
    file,
    sheets,
    isAlone ? options : Object.fromEntries(wanted.map((role) => [`${role}Sheet`, options[`${role}Sheet`]])),
  );
  const found = Object.values(roles).filter(Boolean);
  for (const role of wanted) {
    if (!roles[role] && found.length === 1 && !isAlone) roles[role] = found[0];
    if (!roles[role])
      refuse(
        file,
        `say which of the sheets ${listSheets(sheets)} is for ${flagOf(role)} with ${flagOf(`${role}Sheet`)}`,
      );
  }
  return isAlone ? roles : Object.fromEntries(wanted.map((role) => [role, roles[role]]));
}

function checkOptions(options: TableOptions): void {
  for (const [option, words] of Object.entries<readonly string[]>(WORDS)) {
    const value = options[option as keyof typeof WORDS];
    if (value !== undefined && !words.includes(value))
      refuse(flagOf(option), `${quote(value)} is not one of ${words.join(", ")}`);
  }
  for (const option of ["aMin", "aMax", "bMin", "bMax"] as const) {
    const quota = options[option] ?? 0;
    if (!Number.isSafeInteger(quota) || quota < 0)
      refuse(flagOf(option), `${quote(quota)} is not a whole number from 0 up`);
  }
}
