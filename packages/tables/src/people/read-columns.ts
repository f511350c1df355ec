/** The columns beside an agent's id that say who goes with whom. */
import { NONE, quote } from "@crsm/core";
import { parseMix } from "../cells/limits.js";
import { mayBeThousands, parseNumber } from "../cells/numbers.js";
import { isEmail, isSpreadsheetError, keyOf, tidy } from "../cells/text.js";
import type { FittedTable } from "../reading/fit.js";
import type { AgentRows, MarketDraft } from "../reading/market.js";
import type { ColumnRole } from "../reading/reading.js";
import { renamerOrDropper } from "../remedies/renaming.js";
import type { Column } from "../table/column.js";
import { columnOfNames } from "./directory.js";
import type { AgentCell } from "./draft.js";
import { namesAList } from "./labels.js";
import { findSubject, isUnanswered, type Kind, namesKind, titleOf, Trait } from "./trait.js";

/** The rows are about the agents of `side`. */
export function readPeopleColumns(fitted: FittedTable, market: MarketDraft, rows: AgentRows, side: "a" | "b"): void {
  const { table, reading } = fitted;
  const { people, problems, settings } = market;
  const cellsOf = (column: Column): AgentCell[] =>
    rows.flatMap(([agent, row]) => {
      const [text, place] = [reading.exactIds ? column.raw(row) : column.cell(row), table.place(row, column)];
      if (agent === NONE || text === "") return [];
      if (reading.exactIds || !isSpreadsheetError(text)) return { agent, text, place };
      problems.fault(place, "spreadsheet-error", `${quote(text)} is a spreadsheet error`);
      return [];
    });
  const columnsOf = (role: ColumnRole): Column[] => fitted.all(role).map(({ column }) => column);
  if (side === "b") {
    for (const role of ["limit", "eligible"] as const)
      for (const column of columnsOf(role)) people.terms.push({ role, header: column.name, cells: cellsOf(column) });
    return;
  }

  // A mix may name a column that has another role too, such as the class in an id.
  const mixed = (settings.mix ?? []).flatMap((mix) => findSubject(table.columns, parseMix(mix).subject)?.column ?? []);
  for (const column of new Set([...columnsOf("category"), ...mixed])) readTrait(column.name, cellsOf(column), market);
  for (const column of table.columns) people.columns.set(column.name, column);
  for (const cell of columnsOf("size").flatMap(cellsOf)) readSize(cell, market);
  for (const cell of columnsOf("friends").flatMap(cellsOf)) people.friends.push(cell);
  const meant = renamerOrDropper(settings.rename);
  for (const [rule, byLabel] of [
    ["together", "team"],
    ["apart", "separate"],
  ] as const) {
    for (const { agent, ...cell } of columnsOf(rule).flatMap(cellsOf))
      people.lists[rule].push({ place: cell.place, agents: [agent], cells: [], partners: [cell] });
    for (const column of columnsOf(byLabel)) {
      for (const { agent, text, place } of cellsOf(column).filter((cell) => namesAList(cell.text))) {
        // One may be kept from several lists of people, but is in only one team.
        for (const label of (rule === "apart" ? text.split(/[,;]/) : [text]).map(tidy).map(meant).filter(namesAList))
          people.listFor(rule, keyOf(column.name), keyOf(label).replace(/\.0+$/, ""), label, place).agents.push(agent);
      }
    }
  }
  people.aliases.push(() => {
    const addresses = columnsOf("email").filter((column) => column.share(isEmail) > 0);
    const columns = [...addresses, columnOfNames(columnsOf("ignore")) ?? []].flat();
    return columns.flatMap((column) => rows.map(([agent, row]): [number, string] => [agent, column.cell(row)]));
  });
}

/** A roll and a form may both have the column. Where they differ, the roll counts, which is read first. */
function readTrait(name: string, cells: readonly AgentCell[], { people, problems, a }: MarketDraft): void {
  const isSame = (other: Trait): boolean => keyOf(other.title) === keyOf(titleOf(name));
  const trait = [...people.traits.keys()].find(isSame) ?? new Trait(name);
  const kinds = people.traits.get(trait) ?? new Map<number, Kind>();
  people.traits.set(trait, kinds);
  for (const { agent, text, place } of cells.filter((cell) => namesKind(cell.text))) {
    const earlier = kinds.get(agent);
    if (!earlier) {
      const kind = trait.kindOf(text, place);
      kinds.set(agent, kind);
      kind.members.push(agent);
    } else if (!trait.named(text).includes(earlier)) {
      const message = `${quote(a.ids[agent])} has ${quote(text)} here, but ${quote(earlier.value)} before, which counts`;
      problems.warn(place, "conflicting-category", message);
    }
  }
}

function readSize({ agent, text, place }: AgentCell, { people, problems }: MarketDraft): void {
  if (isUnanswered(text)) return;
  const [size, earlier] = [parseNumber(text), people.sizes.get(agent)];
  if (!Number.isSafeInteger(size) || size < 1 || mayBeThousands(text) || text.includes("%"))
    problems.fault(place, "bad-quota", `${quote(text)} is not a number of people, from 1 up`);
  else if (earlier && earlier.size !== size)
    problems.fault(place, "conflicting-quota", `${size} is not the size that ${earlier.place().place} gives`);
  else people.sizes.set(agent, { size, place });
}
