import {
  buildWithRules,
  type Faults,
  type Instance,
  InstanceBuilder,
  otherSide,
  quote,
  type SideName,
  toInput,
} from "@crsm/core";
import { renamer, instanceSheets, type ParsedFile } from "@crsm/tables";
import { JsonScanner } from "./json-scanner.js";
import { type Field, partiesIn, type Party } from "./name-list-fields.js";
import { END } from "./scanner.js";

type Renamer = ReturnType<typeof renamer>;

/**
 * Reads JSON that maps names to lists, such as the dictionaries of the Python packages matching and algmatch. Their
 * supervisors become groups.
 */
export function readNameLists(bytes: Uint8Array): Instance {
  return read(bytes, renamer()).instance;
}

/** The market, and its two sides as the file describes them. */
function read(bytes: Uint8Array, meant: Renamer): { instance: Instance; parties: Record<SideName, Party> } {
  const builder = new InstanceBuilder();
  const { faults } = builder;
  const json = new JsonScanner(bytes, faults);
  const fields = json.readEntries();
  if (json.peek() !== END) json.unexpected("nothing after the market");
  const { groups, unread, ...parties } = partiesIn(fields, faults);
  const [a, b] = [parties.a, new Map(parties.b)];

  // Agents that no field describes are those whom the other side lists.
  if (b.size === 0)
    for (const { preferences } of a.values())
      for (const id of listIn(preferences, meant).flat()) b.set(id, { line: 0 });
  declare(builder, "a", a, meant);
  declare(builder, "b", b, meant);

  const members = new Map<string, string[]>([...groups.keys()].map((id) => [id, []]));
  for (const [id, { group }] of b) {
    if (group === undefined) continue;
    const known = members.get(idOf(group.value) ?? "");
    if (known) known.push(id);
    else faults.add(`line ${group.line}`, `there is no supervisor ${quote(group.value)}`, { code: "unknown-id" });
  }
  const written = Array.from(groups, ([id, { min, max, preferences }]) => ({
    id,
    members: members.get(id),
    min: min?.value,
    max: max?.value,
    preferences: preferences && listIn(preferences, meant, faults).map((tie) => (tie.length === 1 ? tie[0] : tie)),
  }));
  const lines = Array.from(groups.values(), ({ line }) => line);
  const instance = buildWithRules(builder, { groups: written }, (_, index) => ({ place: `line ${lines[index]}` }));
  const warnings = unread.map((field) => ({
    code: "unread-field",
    count: 1,
    message: `the field ${quote(field)} was not read`,
  }));
  const hasCapacities = [...b.values()].some(({ max, preferences }) => max ?? preferences);
  const message = "no capacity was given, so 1 was assumed for each B-agent";
  const assumed =
    hasCapacities || b.size === 0
      ? []
      : [{ code: "capacity-assumed", count: b.size, message, remedies: [{ option: "bMax" }] }];
  return { instance: { ...instance, warnings: [...assumed, ...instance.warnings, ...warnings] }, parties };
}

/** The same market as a workbook's sheets, with a blank for each quota that it does not give. */
export function nameListSheets(bytes: Uint8Array, name: string, meant: Renamer): ParsedFile {
  const { instance, parties } = read(bytes, meant);
  const written = instanceSheets(toInput(instance)).filter(({ name }) => name !== "B quotas" || parties.b.size > 0);
  const sheets = written.map(({ name, rows }) => {
    const party = name === "A quotas" ? parties.a : name === "B quotas" ? parties.b : undefined;
    const isGiven = (id: string, column: number): boolean =>
      !party || (column !== 1 && column !== 2) || party.get(id)?.[column === 1 ? "min" : "max"] !== undefined;
    return {
      name,
      rows: rows.map((row, i) =>
        row.map((cell, j) => (i === 0 || isGiven(String(row[0]), j) ? String(cell ?? "") : "")),
      ),
    };
  });
  return { name, sheets, warnings: instance.warnings.filter(({ code }) => code !== "capacity-assumed") };
}

function declare(market: InstanceBuilder, side: SideName, party: Party, meant: Renamer): void {
  const [builder, other] = [market[side], market[otherSide(side)]];
  for (const [id, { line, min, max, preferences }] of party) {
    const agent = builder.declare(builder.nameOf(id), min?.value, max?.value, max?.line ?? line);
    if (preferences === undefined) continue;
    const ties = listIn(preferences, meant, market.faults);
    ties.forEach((tie, index) => tie.forEach((listed) => builder.addEntry(other.nameOf(listed), index + 1)));
    builder.endList(agent, preferences.line);
  }
}

function listIn(field: Field | undefined, meant: Renamer, faults?: Faults): string[][] {
  const report = (expected: string, value: unknown): never[] => {
    faults?.add(`line ${field?.line ?? 0}`, `expected ${expected}, not ${quote(value)}`, { code: "wrong-type" });
    return [];
  };
  if (!Array.isArray(field?.value)) return report("a list", field?.value);
  return field.value.map((entry: unknown) =>
    (Array.isArray(entry) ? entry : [entry]).flatMap((id: unknown) => idOf(id) ?? report("a name", id)).map(meant),
  );
}

/** JSON makes strings of a dictionary's numbered keys, but leaves the numbers in its lists. */
function idOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : Number.isSafeInteger(value) ? String(value) : undefined;
}
