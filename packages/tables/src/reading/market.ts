import type { Agent } from "@crsm/core";
import { keyOf } from "../cells/text.js";
import type { Nouns } from "../options.js";
import { type Place, Problems } from "../problems.js";
import { parseRenaming } from "../remedies/remedy.js";
import type { Column } from "../table/column.js";
import { type Entries, Roster } from "../table/roster.js";
import type { ReadingSettings, TablePurpose } from "./reading.js";

/** A B-agent that a cell ties to an A-agent, a group or a slot. */
export interface Link {
  readonly owner: Agent;
  readonly b: Agent;
  readonly place: Place;
}

/** What the tables have said so far. */
export class MarketDraft {
  readonly problems = new Problems();
  private readonly meant = new Map<string, string>();
  readonly a = new Roster("a", this.problems, undefined, this.meant);
  readonly b = new Roster("b", this.problems, undefined, this.meant);
  readonly groups = new Roster("b", this.problems, { one: "group", many: "groups" }, this.meant);
  readonly slots = new Roster("b", this.problems, { one: "slot", many: "slots" });
  readonly links: Record<"groups" | "slots" | "pin" | "forbid", Link[]> = {
    groups: [],
    slots: [],
    pin: [],
    forbid: [],
  };
  /** How messages name the tables that have been read. */
  readonly tables: Partial<Record<TablePurpose, string>> = {};
  /** Where the A-agents' addresses may stand. Only letters need them. */
  readonly addresses: { readonly columns: readonly Column[]; readonly rows: AgentRows }[] = [];
  readonly optional = new Map<Agent, boolean>();
  readonly responded = new Map<Agent, boolean>();
  /** The B-agents that an A-agent has ruled out, and that so are not among those it merely left unlisted. */
  readonly vetoes: (Agent[] | undefined)[] = [];
  /** Where a B-agent left its list blank. */
  readonly blankLists = new Map<Agent, Place>();
  /** For a B-agent that is chosen in several periods, the B-agent that it becomes in each. */
  readonly offerings = new Map<Agent, Agent[]>();
  /** The B-agents that are in a period, and how many periods there are. */
  periods?: { readonly count: number; readonly offered: ReadonlySet<Agent> };
  /** One ranking of side A that serves every B-agent and group. With `acceptsRest`, those it leaves out come last. */
  ranking?: Entries & { readonly acceptsRest?: boolean };
  /** Side B's lists rank people whether or not they applied, as a full matrix does. */
  bRanksEveryone = false;
  /** The B-agents that side A's preferences do not name, and whether those name all that could be chosen, as a matrix does. */
  unchosen: Agent[] = [];
  hasFixedOptions = false;
  /** How many of side A's rows were replaced by a later one. */
  replacedRows = 0;
  /** How many lists have been begun. */
  listCount = 0;

  constructor(readonly settings: ReadingSettings) {
    for (const [written, meant] of settings.rename?.map(parseRenaming) ?? []) this.meant.set(keyOf(written), meant);
  }

  get nouns(): Nouns {
    const [a, b] = [this.a.noun, this.b.noun];
    return a?.one === b?.one ? {} : { ...(a && { a }), ...(b && { b }) };
  }

  /** Those that a table's rows are about, and those that it lists for them. */
  rostersFor(purpose: TablePurpose): [own: Roster, other: Roster] {
    const { a, b, groups, slots } = this;
    if (purpose === "groups" || purpose === "groupPrefs") return [groups, a];
    if (purpose === "slots") return [slots, b];
    return purpose === "bPrefs" || purpose === "bQuotas" ? [b, a] : [a, b];
  }
}

/** Agents, each with its row in a table. */
export type AgentRows = readonly (readonly [Agent, number])[];
