import type { ColumnReading, ColumnRole, TableReading } from "@crsm/formats";
import { counted, listed } from "@crsm/report";
import type { VNode } from "preact";
import type { State } from "../../session/state.js";
import { correctColumn } from "../../work/corrections.js";
import { withSolver } from "../../work/edits.js";
import type { MarketView } from "../../worker/protocol.js";
import { useApp } from "../context.js";
import { Select } from "../parts/fields.js";
import { Sentences } from "../parts/sentences.js";
import { Mix } from "./mix.js";
import { RowSwitches, ruleTables } from "./row-switches.js";

const USES = [
  ["ignore", "is not used"],
  ["category", "is something to mix by, such as the year"],
  ["team", "names a team that stays together"],
  ["together", "names those who must be together"],
  ["apart", "names those who must be kept apart"],
  ["separate", "is the same for those who must be kept apart"],
  ["friends", "names friends that they would like to be with"],
  ["size", "says how many people a row is"],
] as const;

const HINTS = /^unread-(?:mix|eligible|together|apart|friends|size)$/;

function columnsOfPeople({ now }: State): { table: TableReading; column: ColumnReading }[] {
  return now.inspection.sheets
    .flatMap(({ table }) => (table?.purpose === "aPrefs" || table?.purpose === "aQuotas" ? table : []))
    .flatMap((table) => table.columns.map((column) => ({ table, column })))
    .filter(({ column }) => USES.some(([role]) => role === column.role));
}

/** Whether the tables have or suggest a rule about who goes with whom. */
export function suggestsPeople(state: State, { together, apart, categories }: MarketView): boolean {
  return (
    columnsOfPeople(state).some(({ column }) => column.role !== "ignore") ||
    together.length + apart.length + categories.length + ruleTables(state, "together", "apart").length > 0 ||
    state.now.inspection.notices.some(({ code = "" }) => HINTS.test(code))
  );
}

/** A mix, teams, keeping apart and friends. */
export function People({ market }: { market: MarketView }): VNode {
  const { state, nouns } = useApp();
  const { together, apart, wishes } = market;
  const columns = columnsOfPeople(state);
  const lists = [
    ...apart.map((ids) => `${listed([...ids])} are kept apart.`),
    ...together.map((ids) => `${listed([...ids])} stay together.`),
  ];
  return (
    <section class="company">
      <h2>Who goes with whom</h2>
      <p class="lead">
        {columns.length > 0
          ? `These rules come from the columns of your table of ${nouns.a.many}.`
          : `Add a column to your table of ${nouns.a.many}, such as their year, their team or their friends.`}
      </p>
      {columns.map(({ table, column }) => (
        <ColumnUse key={`${table.purpose} ${column.index}`} table={table} column={column} />
      ))}
      <Mix
        market={market}
        headers={columns.flatMap(({ column }) => (column.role === "category" ? column.header : []))}
      />
      {lists.length > 0 && <Sentences items={lists} things="rules" />}
      {ruleTables(state, "together", "apart").map((it) => (
        <RowSwitches key={it.table.purpose} {...it} />
      ))}
      {wishes > 0 && <FriendWorth wishes={wishes} />}
    </section>
  );
}

const WORTHS = [0, 0.5, 1, 2, 3, 5];

function FriendWorth({ wishes }: { wishes: number }): VNode {
  const { session, state, nouns } = useApp();
  const { friendWorth = 1 } = state.now.work.solver;
  const worth = Number(friendWorth);
  const inWords = (ranks: number): string =>
    ranks === 0 ? "nothing" : `${ranks} ${ranks === 1 ? "step" : "steps"} down a list of choices`;
  const set = (ranks: number): Promise<void> =>
    session.changeRules(`A friend is worth ${inWords(ranks)}`, (work) => withSolver(work, { friendWorth: ranks }));
  return (
    <label class="sentence">
      {counted(wishes, nouns.a)} named a friend. Being with one is worth{" "}
      <Select
        value={String(worth)}
        options={[...new Set([...WORTHS, worth])].map((ranks) => [String(ranks), inWords(ranks)])}
        onCommit={(ranks) => set(Number(ranks))}
      />
    </label>
  );
}

function ColumnUse({ table, column }: { table: TableReading; column: ColumnReading }): VNode {
  const { session } = useApp();
  const use = (role: ColumnRole): Promise<void> =>
    session.changeRules(`“${column.header}” ${USES.find(([it]) => it === role)?.[1] ?? ""}`, (work) =>
      correctColumn(work, table, column.index, { role }),
    );
  return (
    <label class="sentence">
      “{column.header}” <Select<ColumnRole> value={column.role} options={USES} onCommit={use} />
    </label>
  );
}
