import { TABLE_LAYOUTS, type TableOptions } from "@crsm/formats";
import { Option } from "commander";
import { repeated, wholeNumber } from "./flag-values.js";

export const TABLE_FILES = ["aPrefs", "bPrefs", "aQuotas", "bQuotas"] as const;

export type TableFlags = TableOptions & Partial<Record<(typeof TABLE_FILES)[number], string>>;

/** The flags that name tables and say how to read them. Each becomes the `TableOptions` field of the same name. */
export function tableFlags(): Option[] {
  const quota = (flag: string, description: string): Option =>
    new Option(`${flag} <n>`, description).argParser(wholeNumber);
  return [
    new Option("--a-prefs <file>", "side A's preferences: CSV, TSV or xlsx"),
    new Option("--b-prefs <file>", "side B's preferences; without them, B ranks all applicants equally"),
    new Option("--a-quotas <file>", "each A-agent's min and max"),
    new Option("--b-quotas <file>", "each B-agent's min and max"),
    quota("--a-min", "A's min where no table gives one (default: 0)"),
    quota("--a-max", "A's max where no table gives one (default: 1)"),
    quota("--b-min", "B's min where no table gives one (default: 0)"),
    quota("--b-max", "B's max where no table gives one (default: 1)"),
    new Option("--values <kind>", "whether low (rank) or high (score) numbers are better").choices(["rank", "score"]),
    new Option("--unlisted <place>", "rank what an A-agent left out as a last tie").choices(["last"]),
    ...sideFlags("a"),
    ...sideFlags("b"),
    new Option("--rank-zero <meaning>", "whether a rank of 0 is the best or a blank").choices(["first", "blank"]),
    new Option("--ignore-column <header>", "leave this column out; may be repeated").argParser(repeated),
    new Option("--ignore-sheet <name>", "leave this sheet out; may be repeated").argParser(repeated),
    new Option("--delimiter <character>", 'what separates the cells of a CSV file, such as ";" or tab'),
  ];
}

/** The flags that settle what one side's tables leave ambiguous. */
function sideFlags(side: "a" | "b"): Option[] {
  const whose = `side ${side.toUpperCase()}'s`;
  return [
    new Option(`--${side}-id <column>`, `the header, letter or number of the column of ${whose} ids`),
    new Option(`--${side}-values <kind>`, `as --values, for ${whose} table, whatever its headers say`).choices([
      "rank",
      "score",
    ]),
    new Option(`--${side}-layout <layout>`, `the layout of ${whose} preferences`).choices(TABLE_LAYOUTS),
    new Option(`--${side}-prefs-sheet <name>`, `the sheet with ${whose} preferences`),
    new Option(`--${side}-quotas-sheet <name>`, `the sheet with ${whose} quotas`),
  ];
}
