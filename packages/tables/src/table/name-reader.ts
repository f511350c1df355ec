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
    this.agentOf = new Int32Array(table.grid.shared.length).fill(NONE);
  }

  /** The agent whom an earlier cell with this text named, or NONE. */
  again(column: Column, row: number, code = column.code(row)): Agent {
    const agent = column.parts.length === 0 && code < this.agentOf.length ? this.agentOf[code] : NONE;
    if (agent !== NONE) this.roster.countUse(agent);
    return agent;
  }

  /** Reads on from `rows[at]`, which has been read, while the cells are the same known id. Gives how many more are. */
  readSame(column: Column, rows: Int32Array, at: number): number {
    const code = column.code(rows[at]);
    if (column.parts.length > 0 || code >= this.agentOf.length || this.agentOf[code] === NONE) return 0;
    let next = at + 1;
    while (next < rows.length && column.code(rows[next]) === code) next++;
    this.roster.countUse(this.agentOf[code], next - at - 1);
    return next - at - 1;
  }

  /** As `Roster.resolve`. */
  read(column: Column, row: number, code = column.code(row)): Agent {
    const known = this.again(column, row, code);
    return known === NONE ? this.resolve(column, row) : known;
  }

  private resolve(column: Column, row: number): Agent {
    const text = column.raw(row);
    const agent = this.roster.resolve(text, this.table.place(row, column));
    if (column.parts.length === 0 && this.roster.ids[agent] === text) this.agentOf[column.code(row)] = agent;
    return agent;
  }
}
