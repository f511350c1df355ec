import { type Agent, NONE } from "@crsm/core";
import type { Column } from "./column.js";
import type { Roster } from "./roster.js";
import type { Table } from "./table.js";

/** Reads the names in a table's cells. A text that is just an agent's id is looked up once. */
export class NameReader {
  private readonly agentOf: Int32Array;

  constructor(
    private readonly table: Table,
    private readonly roster: Roster,
  ) {
    this.agentOf = new Int32Array(table.codeCount).fill(NONE);
  }

  /** The agent whom an earlier cell with this text named, or NONE. */
  again(column: Column, row: number): Agent {
    const agent = column.parts.length > 0 ? NONE : this.agentOf[column.code(row)];
    if (agent !== NONE) this.roster.countUse(agent);
    return agent;
  }

  /** As `Roster.resolve`. */
  read(column: Column, row: number): Agent {
    const known = this.again(column, row);
    if (known !== NONE) return known;
    const text = column.raw(row);
    const agent = this.roster.resolve(text, this.table.place(row, column));
    if (column.parts.length === 0 && this.roster.ids[agent] === text) this.agentOf[column.code(row)] = agent;
    return agent;
  }
}
