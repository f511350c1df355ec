import type { AllocateOptions } from "@crsm/allocate";
import { type ReadFormat, TABLE_LAYOUTS, type TableOptions } from "@crsm/formats";
import { Option } from "commander";
import { existsSync, statSync } from "node:fs";
import type { CommonFlags } from "./context.js";
import { fileFlag, finiteNumber, repeated, wholeNumber } from "./flag-values.js";
import type { ColumnFlags } from "./handouts.js";

export const MARKET_FILES = ["aPrefs", "bPrefs", "aQuotas", "bQuotas"] as const;
export const RULE_FILES = ["groups", "pin", "forbid", "togetherFile", "apartFile"] as const;
export type FileFlag = (typeof MARKET_FILES)[number] | (typeof RULE_FILES)[number];

export type TableFlags = TableOptions & Partial<Record<FileFlag, readonly string[]>>;

export interface MarketFlags extends TableFlags, CommonFlags, ColumnFlags {
  readonly from?: ReadFormat;
  readonly ranks?: AllocateOptions["ranks"];
}

/** The flags that name tables and say how to read them. Each becomes the `TableOptions` field of the same name. */
export function tableFlags(): Option[] {
  const quota = (flag: string, description: string): Option =>
    new Option(`${flag} <n>`, description).argParser(wholeNumber);
  return [
    fileFlag("--a-prefs", "side A's preferences: CSV, TSV or xlsx; repeat it for a table in several files"),
    fileFlag("--b-prefs", "side B's preferences; without them, B ranks all applicants equally"),
    fileFlag("--a-quotas", "each A-agent's min and max"),
    fileFlag("--b-quotas", "each B-agent's min and max"),
    quota("--a-min", "A's min where no table gives one (default: 0)"),
    quota("--a-max", "A's max where no table gives one (default: 1)"),
    quota("--b-min", "B's min where no table gives one (default: 0)"),
    quota("--b-max", "B's max where no table gives one (default: 1)"),
    new Option("--values <kind>", "whether low (rank) or high (score) numbers are better").choices(["rank", "score"]),
    new Option("--min-score <n>", "the lowest score that is acceptable (default: any above 0)").argParser(finiteNumber),
    new Option("--points <numbers>", 'scores for ranks or words, best first: "10, 6, 3, 1" or "yes=10, maybe=3"'),
    new Option("--scores-across-periods", "rank the choices of all periods together, by their scores"),
    new Option("--unlisted <place>", "rank what an A-agent left out as a last tie").choices(["last"]),
    new Option("--scale <words>", 'words in place of numbers, best first: "Preferred > Possible"'),
    new Option("--veto <word>", 'a word or number that means "not acceptable"; may be repeated').argParser(repeated),
    new Option("--priority <column>", "the column of side A's own table by which side B ranks them"),
    new Option("--periods <meaning>", "whether two first choices are for separate periods, or tied").choices([
      "separate",
      "tied",
    ]),
    new Option(
      "--in-periods <periods>",
      'offer everything in each of these, one a period and none twice: "Mon, Tue"',
    ).argParser((text, earlier?: string[]) => [
      ...(earlier ?? []),
      ...text.split(text.includes(";") ? ";" : ",").map((period) => period.trim()),
    ]),
    ...sideFlags("a"),
    ...sideFlags("b"),
    new Option("--rank-zero <meaning>", "whether a rank of 0 is the best or a blank").choices(["first", "blank"]),
    new Option("--ignore-column <header>", "leave this column out; may be repeated").argParser(repeated),
    new Option(
      "--row <row=kind>",
      'whether a row is the header, data or to skip: 9=skip, "courses.csv:1=data"; may be repeated',
    ).argParser(repeated),
    new Option(
      "--repeats <meaning>",
      "of two rows for one person or pair, which counts; or that they are two people",
    ).choices(["first", "last", "apart"]),
    new Option(
      "--rename <names>",
      'what a misspelt name means: "Algbra => Algebra"; "Vik =>" drops a leaver from lists of people; may be repeated',
    ).argParser(repeated),
    new Option(
      "--join <sheet>",
      "read this sheet as more rows of the one with the same headers; may be repeated",
    ).argParser(repeated),
    new Option("--ignore-sheet <name>", "leave this sheet out; may be repeated").argParser(repeated),
    new Option("--delimiter <character>", 'what separates the cells of a CSV file, such as ";", tab or space'),
  ];
}

/** The flags that add rules. Those that name files also go with an instance file. */
export function ruleFlags(): Option[] {
  const sheets = {
    groups: "groups",
    "group-prefs": "groups' preferences",
    slots: "slots",
    pin: "pinned pairs",
    forbid: "forbidden pairs",
    together: "lists of those who go together",
    apart: "lists of those who are kept apart",
    categories: "categories, as crsm convert writes them",
  };
  return [
    fileFlag("--groups", "limits that several B-agents share, such as a supervisor's"),
    new Option("--slots <column>", "the column of side B's slots, or days and times; may be repeated").argParser(
      repeated,
    ),
    new Option("--optional [column]", "cancel a B-agent that is below its min: any, or those with a yes in the column"),
    fileFlag("--pin", "pairs that must be in the result"),
    fileFlag("--forbid", "pairs that must not be, as rows or a matrix"),
    new Option("--marks <meaning>", "whether that matrix marks the forbidden pairs, or the only allowed ones").choices([
      "forbidden",
      "allowed",
    ]),
    ...Object.entries({
      "--mix <column: limit>":
        'a column of side A, and how many of each value a B-agent takes: "Gender: at most 60%", "Year=7: at least 2", "Gender: not alone"',
      "--together <column|file>": "who get the same: a column of teams or of names, or a file with a list in each row",
      "--apart <column|file>": "who never get the same, given as for --together",
      "--friends <column>": "the column that names whom each would like to be with",
    }).map(([flag, description]) => new Option(flag, `${description}; may be repeated`).argParser(repeated)),
    ...Object.entries(sheets).map(
      ([flag, table]) => new Option(`--${flag}-sheet <name>`, `the sheet with the ${table}`),
    ),
  ];
}

/** `--together` and `--apart` take columns and files. This leaves them the columns, and gives the files their own fields. */
export function partFilesFromColumns(flags: Record<string, unknown>): void {
  const isFile = (text: string): boolean =>
    text === "-" || /\.(?:csv|tsv|txt|xlsx)$/i.test(text) || (existsSync(text) && !statSync(text).isDirectory());
  for (const rule of ["together", "apart"]) {
    const given = (flags[rule] ?? []) as string[];
    const [files, columns] = [given.filter(isFile), given.filter((text) => !isFile(text))];
    if (files.length > 0) flags[`${rule}File`] = files;
    if (columns.length > 0) flags[rule] = columns;
    else Reflect.deleteProperty(flags, rule);
  }
}

function joined(column: string, earlier?: string): string {
  return earlier === undefined ? column : `${earlier} + ${column}`;
}

/** The flags that settle what one side's tables leave ambiguous. */
function sideFlags(side: "a" | "b"): Option[] {
  const whose = `side ${side.toUpperCase()}'s`;
  return [
    new Option(
      `--${side}-id <column>`,
      `the header, letter or number of the column of ${whose} ids; "A + B" joins two`,
    ).argParser(joined),
    new Option(`--${side}-name <column>`, `the column of the names to show in place of ${whose} ids`),
    new Option(
      `--${side}-column <column=role>`,
      `a role for a column of ${whose} tables, such as B=max or "C=choice 2"; may be repeated`,
    ).argParser(repeated),
    new Option(`--${side}-header <row>`, `the row of the header in ${whose} preferences, "1 + 2", or none`),
    new Option(`--${side}-values <kind>`, `as --values, for ${whose} table, whatever its headers say`).choices([
      "rank",
      "score",
    ]),
    new Option(`--${side}-layout <layout>`, `the layout of ${whose} preferences`).choices(TABLE_LAYOUTS),
    new Option(`--${side}-prefs-sheet <name>`, `the sheet with ${whose} preferences`),
    new Option(`--${side}-quotas-sheet <name>`, `the sheet with ${whose} quotas`),
  ];
}
