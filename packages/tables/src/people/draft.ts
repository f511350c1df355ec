import type { Agent, CategoryInput, CategoryLimit } from "@crsm/core";
import type { Place } from "../problems.js";
import type { Column } from "../table/column.js";
import type { Kind, Trait } from "./trait.js";

/** A cell in the row of an agent. */
export interface AgentCell {
  readonly agent: Agent;
  readonly text: string;
  readonly place: Place;
}

/** People who go together or apart: those of some rows, and those whom some cells name. */
export interface ListDraft {
  readonly place: Place;
  readonly agents: Agent[];
  readonly cells: Omit<AgentCell, "agent">[];
  /** Each whom these name makes a list with the others, and they make none with each other. */
  readonly partners?: Omit<AgentCell, "agent">[];
}

/** A category that a table spells out, as `crsm convert` writes it. */
export interface ListedCategory {
  limit: Omit<CategoryInput, "id" | "members">;
  readonly place: Place;
  readonly members: Set<Agent>;
  readonly own: Map<Agent, CategoryLimit>;
}

export type ListRule = "together" | "apart";

/** What the tables have said of who goes with whom. Names and limits are understood once all tables are read. */
export class PeopleDraft {
  /** Each trait, with the kind that each A-agent is of. */
  readonly traits = new Map<Trait, Map<Agent, Kind>>();
  readonly categories = new Map<string, ListedCategory>();
  /** Side B's cells of limits and of who is eligible, by their columns. */
  readonly terms: { readonly role: "limit" | "eligible"; readonly header: string; readonly cells: AgentCell[] }[] = [];
  readonly lists: Record<ListRule, ListDraft[]> = { together: [], apart: [] };
  /** The lists that have a name, such as a team's, by their rule, column and name. */
  readonly labelled = new Map<string, ListDraft & { readonly label: string; readonly rule: ListRule }>();
  readonly friends: AgentCell[] = [];
  readonly sizes = new Map<Agent, { readonly size: number; readonly place: Place }>();
  /** Gives the A-agents' other names, such as their addresses. */
  readonly aliases: (() => [Agent, string][])[] = [];
  /** Side A's columns, by their names. */
  readonly columns = new Map<string, Column>();
  /** The lists with their ids, for the faults that core finds in them. */
  readonly resolved: Record<ListRule, { readonly ids: readonly string[]; readonly place: Place }[]> = {
    together: [],
    apart: [],
  };

  /** The list of this name, which is begun if it is new. */
  listFor(rule: ListRule, column: string, key: string, label: string, place: Place): ListDraft {
    const address = JSON.stringify([rule, column, key]);
    const known = this.labelled.get(address);
    if (known) return known;
    const list = { rule, label, place, agents: [], cells: [] };
    this.labelled.set(address, list);
    this.lists[rule].push(list);
    return list;
  }
}
