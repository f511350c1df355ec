// No standard names the fields of JSON that maps names to lists, so their words and their values tell what they are.
import { type Faults, quote } from "@crsm/core";
import type { Entries } from "./json-scanner.js";

export interface Field {
  readonly value: unknown;
  readonly line: number;
}

type Property = "preferences" | "min" | "max" | "group";
export type Party = Map<string, { line: number } & Partial<Record<Property, Field>>>;
type PartyName = "a" | "b" | "groups";

/** One property of several agents, from the field with this name. */
interface Column {
  readonly name: string;
  readonly property: Property;
  readonly entries: Entries;
  readonly line: number;
}

const PARTIES: [PartyName, RegExp][] = [
  ["a", /\b(a|(resident|student|pupil|applicant|doctor|candidate|suitor|proposer|worker|boy|guy)s?|m[ae]n)\b/],
  ["b", /\b(b|(hospital|project|course|school|college|program(me)?|reviewer|receiver|firm|job|girl|gal)s?|wom[ae]n)\b/],
  ["groups", /\b(supervisor|lecturer|advis[eo]r)s?\b/],
];
const QUOTAS: [Property, RegExp][] = [
  ["min", /\b(min|mins|minimums?|lower)\b/],
  ["max", /\b(capacit(y|ies)|caps?|quotas?|max|maximums?|upper|places|seats|slots|limits?|sizes?)\b/],
];
const UNCLEAR = { code: "unclear-field" } as const;

/** Sorts the fields into what they say of side A, side B and the supervisors. */
export function partiesIn(fields: Entries, faults: Faults): Record<PartyName, Party> & { unread: string[] } {
  const unread: string[] = [];
  const isOneMap = [...fields.values()].every(({ value }) => Array.isArray(value));
  const columns = isOneMap
    ? [{ name: "", property: "preferences" as const, entries: fields, line: 1 }]
    : [...fields].flatMap(([name, field]) => columnsIn(name, field, unread, faults));
  const lists = columns.filter(({ property }) => property === "preferences");
  if (lists.length === 0)
    faults.fail("", 'expected instance JSON with "a" and "b", or names with their lists', UNCLEAR);
  if (isOneMap) checkOneSided(fields, faults);

  const sides = sidesOf(lists, columns, faults);
  const parties: Record<PartyName, Party> = { a: new Map(), b: new Map(), groups: new Map() };
  const memberships = columns.filter(({ property }) => property === "group");
  const fill = (column: Column, name: PartyName, mayAdd: boolean): void => {
    for (const [id, field] of column.entries) {
      const agent = parties[name].get(id) ?? { line: field.line };
      const place = `line ${field.line}, field ${quote(column.name)}`;
      if (!mayAdd && !parties[name].has(id)) faults.add(place, `${quote(id)} has no list`, { code: "unknown-id" });
      else if (agent[column.property]) faults.add(place, `another field gives this for ${quote(id)} too`, UNCLEAR);
      else parties[name].set(id, { ...agent, [column.property]: field });
    }
  };
  for (const [column, side] of sides) fill(column, side, true);
  for (const column of memberships) fill(column, "b", true);
  for (const column of columns.filter(({ property }) => property === "min" || property === "max")) {
    const owner = ownerOf(column, sides, parties, memberships.length > 0);
    fill(column, owner, ![...sides.values()].includes(owner));
  }
  faults.throwIfAny();
  return { ...parties, unread };
}

/** A field maps each name to one property, or to an object of several. */
function columnsIn(name: string, { value, line }: Field, unread: string[], faults: Faults): Column[] {
  if (!(value instanceof Map)) {
    if (Array.isArray(value) || propertyOf(name, value) === "min" || propertyOf(name, value) === "max") {
      faults.add(`line ${line}, field ${quote(name)}`, `expected an object with names, not ${quote(value)}`, UNCLEAR);
    } else unread.push(name);
    return [];
  }
  const columns = new Map<string, Entries>();
  for (const [id, field] of value as Entries) {
    for (const [key, inner] of field.value instanceof Map ? (field.value as Entries) : ([["", field]] as const))
      columns.set(key, (columns.get(key) ?? new Map<string, Field>()).set(id, inner));
  }
  return [...columns].flatMap(([key, entries]) => {
    const [first] = entries.values();
    const property = propertyOf(key || name, first.value);
    if (property === undefined) unread.push(key ? `${name}.${key}` : name);
    return property === undefined ? [] : [{ name, property, entries, line }];
  });
}

function propertyOf(name: string, sample: unknown): Property | undefined {
  if (Array.isArray(sample)) return "preferences";
  const quota = QUOTAS.find(([, pattern]) => pattern.test(wordsOf(name)))?.[0];
  return quota ?? (PARTIES[2][1].test(wordsOf(name)) ? "group" : undefined);
}

/** Names tell the sides apart, or else capacities, which belong to side B, or else the order of the fields. */
function sidesOf(lists: Column[], columns: Column[], faults: Faults): Map<Column, PartyName> {
  const second = columns.some(({ property }) => property === "group") ? "groups" : "b";
  if (lists.length > 2) {
    const names = lists.map(({ name }) => quote(name)).join(", ");
    faults.fail(`line ${lists[2].line}`, `a market has two sides, but ${names} all hold lists`, UNCLEAR);
  }
  const hasMax = (list: Column): boolean =>
    columns.some(({ property, entries }) => property === "max" && haveSameKeys(entries, list.entries));
  const lateness = (list: Column): number =>
    2 * { a: -1, b: 1, groups: 1, none: 0 }[partyNamed(list.name) ?? "none"] + Number(hasMax(list));
  const ordered = [...lists].sort((x, y) => lateness(x) - lateness(y));
  return new Map(ordered.map((list, index) => [list, index === 0 ? "a" : second]));
}

/** Whose quotas a field gives: by its name, or else by the names in it. */
function ownerOf(
  column: Column,
  sides: Map<Column, PartyName>,
  parties: Record<PartyName, Party>,
  hasGroups: boolean,
): PartyName {
  const namesake = [...sides].find(([list]) => list.name === column.name)?.[1];
  const named = partyNamed(column.name);
  const byName = [...sides].find(([list]) => named !== undefined && partyNamed(list.name) === named)?.[1];
  // Side B may be known only from side A's lists.
  const lists = parties.b.size > 0 ? [] : [...parties.a.values()].map(({ preferences }) => preferences?.value);
  const listed = new Set(lists.flat(2).map(String));
  const has = (party: PartyName): boolean =>
    [...column.entries.keys()].some((id) => parties[party].has(id) || (party === "b" && listed.has(id)));
  const byContent = (["b", "groups", "a"] as const).find(has) ?? "b";
  return namesake ?? byName ?? (named === "groups" && !hasGroups ? "b" : named) ?? byContent;
}

/** One map of lists is side A's. With both sides in it, nothing would say which is which. */
function checkOneSided(fields: Entries, faults: Faults): void {
  for (const { value, line } of fields.values()) {
    const listed = (value as unknown[]).flat().find((id) => typeof id === "string" && fields.has(id));
    if (listed === undefined) continue;
    const message = `${quote(listed)} is listed and has a list; give each side a field, as in { "students": {...}, "courses": {...} }`;
    faults.fail(`line ${line}`, message, UNCLEAR);
  }
}

function partyNamed(name: string): PartyName | undefined {
  return PARTIES.find(([, pattern]) => pattern.test(wordsOf(name)))?.[0];
}

function wordsOf(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase();
}

function haveSameKeys(x: Entries, y: Entries): boolean {
  return x.size === y.size && [...x.keys()].every((key) => y.has(key));
}
