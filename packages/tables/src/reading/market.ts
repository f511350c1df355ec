import type { Agent, SideName } from "@crsm/core";

import type { Nouns } from "../options.js";
import { PeopleDraft } from "../people/draft.js";
import { type Place, Problems } from "../problems.js";
import { renamer } from "../remedies/renaming.js";
import type { Column } from "../table/column.js";
import { type Entries, Roster } from "../table/roster.js";
import type { FittedTable } from "./fit.js";
import type { ReadingSettings, TablePurpose } from "./reading.js";
import type { Scoring } from "./scoring.js";

/** A B-agent that a cell ties to an A-agent, a group or a slot. */
export interface Link {
  readonly owner: Agent;
  readonly b: Agent;
  readonly place: Place;
}

/** What the tables have said so far. */
export class MarketDraft {
  readonly problems = new Problems();
  readonly a: Roster;
  readonly b: Roster;
  readonly groups: Roster;
  readonly slots = new Roster("b", this.problems, { one: "slot", many: "slots" });
  readonly links: Record<"groups" | "slots" | "pin" | "forbid", Link[]> = {
    groups: [],
    slots: [],
    pin: [],
    forbid: [],
  };
  readonly people = new PeopleDraft();
  /** How messages name the tables that have been read. */
  readonly tables: Partial<Record<TablePurpose, string>> = {};
  /** Where the A-agents' addresses may stand. Only letters need them. */
  readonly addresses: { readonly columns: readonly Column[]; readonly rows: AgentRows }[] = [];
  /** The tables that say something of one side's agents. Only lists and letters need them. */
  readonly described: { readonly side: SideName; readonly fitted: FittedTable; readonly rows: AgentRows }[] = [];
  readonly optional = new Map<Agent, boolean>();
  readonly responded = new Map<Agent, boolean>();
  /** The B-agents that an A-agent has ruled out, and that so are not among those it merely left unlisted. */
  readonly vetoes: (Agent[] | undefined)[] = [];
  /** Where a B-agent left its list blank. */
  readonly blankLists = new Map<Agent, Place>();
  /** For a B-agent that is chosen in several periods, the B-agent that it becomes in each. */
  readonly offerings = new Map<Agent, Agent[]>();
  /** Where the table of quotas says when each B-agent runs: the B-agent that it is in each of its periods. */
  readonly runsIn = new Map<Agent, Map<string, Agent>>();
  /** When each B-agent takes place, with a number that puts the times in order. */
  readonly times = new Map<Agent, { readonly text: string; readonly order: number }>();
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
  /** Whether side A's table holds numbers that are scores. */
  hasScores = false;
  /** How the keys of side A's lists become scores. Absent if they are only an order. */
  scoring?: Scoring;
  /** How many lists have been begun. */
  listCount = 0;

  constructor(readonly settings: ReadingSettings) {
    const meant = renamer(settings.rename);
    this.a = new Roster("a", this.problems, undefined, meant);
    this.b = new Roster("b", this.problems, undefined, meant);
    this.groups = new Roster("b", this.problems, { one: "group", many: "groups" }, meant);
  }

  /** The key of what an A-agent did not list, where that is acceptable. */
  get unlistedKey(): number {
    return this.scoring?.unlistedKey ?? Infinity;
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
