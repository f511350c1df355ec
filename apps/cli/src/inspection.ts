/** A reading, and the market that it gives, in lines for a terminal. */
import {
  type AgentInput,
  agentInput,
  type CategoryInput,
  type CategoryLimit,
  type GroupInput,
  type Instance,
  type Pair,
  quote,
  rulesInput,
  type SideName,
} from "@crsm/core";
import {
  columnLetters,
  type ColumnReading,
  describePurpose,
  type Proposal,
  type Reading,
  type TableReading,
} from "@crsm/formats";
import { counted, figure, type Nouns } from "@crsm/report";

const MOST = { columns: 40, agents: 5, names: 8, header: 50 };

export function describeReading({ tables }: Reading, evidence: Proposal["evidence"] = {}): string[] {
  return tables.flatMap((table) => {
    const { purpose, file, sheet, layout, headerRows, skippedRows, columns, swapped } = table;
    const rows = swapped ? "column" : "row";
    const header = headerRows.length === 0 ? "none" : `${rows} ${headerRows.join(" and ")}`;
    const width = Math.min(
      MOST.header,
      Math.max(0, ...columns.slice(0, MOST.columns).map((column) => column.header.length)),
    );
    const line = (column: ColumnReading): string => {
      const text = column.header.length > width ? `...${column.header.slice(3 - width)}` : column.header;
      return `    ${(swapped ? String(column.index + 1) : columnLetters(column.index)).padEnd(3)}${text.padEnd(width)}  ${roleOf(column, table)}`;
    };
    return [
      `${file}${sheet === undefined ? "" : `, sheet ${quote(sheet)}`}: ${describePurpose(purpose)}`,
      `  layout: ${layout}${evidence[purpose]?.length ? `, since ${evidence[purpose].join(", and ")}` : ""}`,
      `  header: ${header}${skippedRows.length > 0 ? `; skipped: ${rows} ${some(skippedRows.map(({ row }) => String(row)))}` : ""}`,
      ...(table.continued ?? []).map(
        (it) => `  continued in: ${it.file}${it.sheet === undefined ? "" : `, sheet ${quote(it.sheet)}`}`,
      ),
      ...valuesOf(table).map((words) => `  values: ${words}`),
      ...firstOf(columns, MOST.columns, line, "    "),
      "",
    ];
  });
}

function roleOf({ role, rank, name, header, period, values }: ColumnReading, { layout }: TableReading): string {
  const isNamed =
    (role === "value" && (layout === "matrix" || layout === "transposed")) || (role === "list" && layout === "columns");
  const details = [
    role === "choice" && rank,
    isNamed && `for ${quote(name ?? header)}`,
    period && `in ${quote(period)}`,
    values && `by ${values}`,
  ];
  return role === "ignore" ? "(not read)" : [role, ...details.filter((detail) => detail === 0 || detail)].join(" ");
}

function valuesOf({ values, rankZero, scale, veto }: TableReading): string[] {
  const words = [
    values && (values === "rank" ? "ranks, low is better" : "scores, high is better"),
    rankZero && `0 is ${rankZero === "first" ? "the best" : "a blank"}`,
    scale?.map((tie) => tie.join(" = ")).join(" > "),
    veto && `not acceptable: ${veto.join(", ")}`,
  ].filter(Boolean);
  return words.length > 0 ? [words.join("; ")] : [];
}

/** The first few of each kind, as they were understood. */
export function describeMarket(instance: Instance, nouns: Nouns): string[] {
  // Only the first few are written out with their lists, since a market may have millions of entries.
  const agents = (side: SideName): AgentInput[] =>
    instance[side].ids.map((id, agent) =>
      agent < MOST.agents || instance.rules?.people ? agentInput(instance, side, agent, true) : { id },
    );
  const [a, b] = [agents("a"), agents("b")];
  const {
    groups = [],
    slots = [],
    pinned = [],
    forbidden = [],
    categories = [],
    together = [],
    apart = [],
  } = rulesInput(instance);
  const withLimits = b.filter((agent) => agent.categories);
  const wishers = a.filter(({ friends }) => friends?.length);
  const section = <T>(items: readonly T[], noun: Nouns["a"], line: (item: T) => string): string[] =>
    items.length === 0
      ? []
      : [`${counted(items.length, noun)}:`, ...firstOf(items, MOST.agents, (item) => `  ${line(item)}`, "  ")];
  const named = (one: string): Nouns["a"] => ({ one, many: `${one}s` });
  const pair = (it: Pair): string => `${it.a} with ${it.b}`;
  return [
    ...section(a, nouns.a, describeAgent),
    ...section(b, nouns.b, describeAgent),
    ...section(groups, named("group"), (group) => describeLimit(group, "any")),
    ...section(slots, named("slot"), (slot) => describeLimit(slot, "1")),
    ...section(pinned, named("pinned pair"), pair),
    ...section(forbidden, named("forbidden pair"), pair),
    ...section(
      categories,
      { one: "category", many: "categories" },
      (it) => `${it.id} (${boundsOf(it)}): ${some(it.members)}`,
    ),
    ...section(
      withLimits,
      { one: `${nouns.b.one} with its own mix`, many: `${nouns.b.many} with their own mix` },
      (agent) => describeMix(agent, categories),
    ),
    ...section(together, { one: "list to keep together", many: "lists to keep together" }, (list) => some(list)),
    ...section(apart, { one: "list to keep apart", many: "lists to keep apart" }, (list) => some(list)),
    ...section(
      wishers,
      { one: "wish for a friend", many: "wishes for a friend" },
      (it) => `${it.id}: ${some(it.friends ?? [], " or ")}`,
    ),
  ];
}

function boundsOf({ min = 0, max, optional }: CategoryLimit): string {
  const bounds = [min > 0 && `at least ${min}`, max !== undefined && `at most ${max}`].filter(Boolean).join(" and ");
  return max === 0 ? "none" : `${optional ? "none, or " : ""}${bounds || "any number"}`;
}

function describeMix({ id, categories: own = {} }: AgentInput, categories: readonly CategoryInput[]): string {
  const limited = categories.filter((category) => Object.hasOwn(own, category.id));
  return `${id}: ${some(limited.map((category) => `${category.id} (${boundsOf({ ...category, ...own[category.id] })})`))}`;
}

function describeAgent({ id, min = 0, max = 1, optional, responded, size, preferences, scores }: AgentInput): string {
  const marks = `${optional ? ", optional" : ""}${responded === false ? ", did not answer" : ""}${size ? `, ${size} people` : ""}`;
  const list = scores ? scoresOf(scores) : preferences && listOf(preferences);
  return `${id} (${min} to ${max}${marks})${list ? `: ${list}` : ""}`;
}

function scoresOf(scores: NonNullable<AgentInput["scores"]>): string {
  const entries = Object.entries(scores).sort((x, y) => y[1] - x[1]);
  const words = entries.map(([id, score], i) => `${score === entries[i - 1]?.[1] ? " = " : " > "}${id} (${score})`);
  return some(words, "").slice(3);
}

function describeLimit({ id, min = 0, max, members, preferences }: GroupInput, noMax: string): string {
  return `${id} (${min} to ${max ?? noMax}): ${some(members)}${preferences ? `; ranks ${listOf(preferences)}` : ""}`;
}

function listOf(preferences: NonNullable<AgentInput["preferences"]>): string {
  const entries = preferences.flatMap((tie) => [tie].flat().map((id, i) => `${i === 0 ? " > " : " = "}${id}`));
  return entries.length === 0 ? "nobody" : some(entries, "").slice(3);
}

function some(names: readonly string[], joint = ", "): string {
  return (
    names.slice(0, MOST.names).join(joint) +
    (names.length > MOST.names ? ` and ${figure(names.length - MOST.names)} more` : "")
  );
}

function firstOf<T>(items: readonly T[], most: number, line: (item: T) => string, indent: string): string[] {
  return [
    ...items.slice(0, most).map(line),
    ...(items.length > most ? [`${indent}... and ${figure(items.length - most)} more`] : []),
  ];
}
