import { Faults, type SideName } from "@crsm/core";
import type { TableOptions } from "./options.js";
import { Repairs } from "./repairs.js";
import { Roster } from "./roster.js";
import type { Sheet } from "./source.js";

export const ROLES = ["bQuotas", "aQuotas", "aPrefs", "bPrefs"] as const;
export type Role = (typeof ROLES)[number];

/** The sheet of each table, named as messages should name it. */
export type Tables = Partial<Record<Role, Sheet>> & { aPrefs: Sheet };

/** The market while its tables are being read. */
export class Draft {
  readonly faults = new Faults();
  readonly repairs = new Repairs();
  readonly a = new Roster("a", this.faults, this.repairs);
  readonly b = new Roster("b", this.faults, this.repairs);
  /** Side B ranks people whether or not they applied: in one ranking for all, or in a full matrix. */
  bRanksEveryone = false;
  /** The headers of the tables opened so far, ignored or not. A column with no header goes by its letters. */
  readonly headers = new Set<string>();
  /** The sides whose preferences hold numbers. */
  readonly numbered = new Set<SideName>();
  /** The sides for which `--a-id` or `--b-id` has named a column. */
  readonly idNamed = new Set<SideName>();

  constructor(
    readonly tables: Tables,
    readonly options: TableOptions,
  ) {}
}

export function describeRole(role: Role): string {
  return `side ${role[0].toUpperCase()}'s ${role.endsWith("Prefs") ? "preferences" : "quotas"}`;
}

/** The flag for an option: `--a-prefs` for `aPrefs`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
