import {
  type Agent,
  buildWithRules,
  type Faults,
  type Instance,
  InstanceBuilder,
  type Name,
  NONE,
  otherSide,
  quote,
  RULE_FIELDS,
  type RuleField,
  type SideBuilder,
  type SideName,
} from "@crsm/core";
import { type Entries, JsonScanner, OPEN_LIST, OPEN_OBJECT, QUOTE } from "./json-scanner.js";
import { NameCache } from "./name-cache.js";
import { END } from "./scanner.js";

/** Reads instance JSON. It accepts what `createInstanceWithRules` accepts, and its faults name their line. */
export function readJson(bytes: Uint8Array): Instance {
  return new JsonReader(bytes).read();
}

/** A fault that waits for the agent's id, which may be its last field. */
interface AgentFault {
  readonly line: number;
  readonly field?: string;
  readonly message: string;
  readonly code: string;
}

/** The one field that version 2 adds to each side's agents, and the value that makes it a rule. */
const FLAGS = { a: { field: "responded", marks: false }, b: { field: "optional", marks: true } };
const WRONG_TYPE = { code: "wrong-type" };

class JsonReader {
  private readonly builder: InstanceBuilder;
  private readonly faults: Faults;
  private readonly json: JsonScanner;
  private readonly names: Record<SideName, NameCache>;
  private agentFaults: AgentFault[] = [];
  private readonly marked: Record<SideName, Agent[]> = { a: [], b: [] };
  private readonly rules: Partial<Record<RuleField | "version", unknown>> = {};
  private readonly ruleLines = new Map<RuleField, number[]>();

  constructor(bytes: Uint8Array) {
    this.builder = new InstanceBuilder(bytes.length >> 3);
    this.faults = this.builder.faults;
    this.json = new JsonScanner(bytes, this.faults);
    this.names = { a: new NameCache(bytes), b: new NameCache(bytes) };
  }

  read(): Instance {
    const { json } = this;
    const missing = new Set(["a", "b"]);
    json.forEachField((field) => {
      missing.delete(field);
      if (field === "a" || field === "b") return this.readSide(field);
      if (isRuleField(field)) return this.readRules(field);
      const place = `line ${json.line}`;
      const value = json.readValue();
      if (field === "version") return this.builder.checkVersion((this.rules.version = value), json.line, 2);
      const known = ["version", "a", "b", ...RULE_FIELDS].join(", ");
      this.faults.add(place, `unknown field ${quote(field)}; the fields are ${known}`, { code: "unknown-field" });
    });
    if (json.peek() !== END) json.unexpected("nothing after the market");
    for (const side of missing)
      this.faults.fail("", `the field "${side}", with a list of agents, is missing`, { code: "missing-field" });
    const rules = { ...this.rules, optional: this.marked.b, nonResponders: this.marked.a };
    return buildWithRules(this.builder, rules, (field, index) => ({
      place: `line ${this.ruleLines.get(field)?.[index] ?? 0}`,
    }));
  }

  /** Rules are few beside the lists, so they are read as plain data for core to check. */
  private readRules(field: RuleField): void {
    const { json } = this;
    if (json.peek() !== OPEN_LIST) json.unexpected(`a list in the field "${field}"`);
    const [rules, lines]: [unknown[], number[]] = [[], []];
    for (let more = json.enterList(); more; more = json.nextItem()) {
      json.peek();
      lines.push(json.line);
      const rule = json.readWhole();
      const fields =
        rule instanceof Map ? Array.from(rule as Entries, ([name, { value }]) => [name, value]) : undefined;
      rules.push(fields ? Object.fromEntries(fields) : rule);
    }
    this.rules[field] = rules;
    this.ruleLines.set(field, lines);
  }

  private readSide(side: SideName): void {
    const { json } = this;
    if (json.peek() !== OPEN_LIST) json.unexpected(`a list of agents in the field "${side}"`);
    for (let more = json.enterList(), index = 0; more; more = json.nextItem(), index++) {
      if (json.peek() === OPEN_OBJECT) this.readAgent(side, index);
      else
        this.faults.add(
          `line ${json.line}, ${side}[${index}]`,
          `expected an agent, not ${quote(json.readValue())}`,
          WRONG_TYPE,
        );
    }
  }

  private readAgent(side: SideName, index: number): void {
    const { json } = this;
    const { line } = json;
    const builder = this.builder[side];
    const read: { name: Name; id?: unknown; min?: unknown; max?: unknown; listLine?: number; isMarked?: boolean } = {
      name: NONE,
    };
    json.forEachField((field) => {
      if (field === "id" && json.peek() === QUOTE) read.name = this.readName(this.names[side], builder);
      else if (field === "id" || field === "min" || field === "max") read[field] = json.readValue();
      else if (field === "preferences") read.listLine = this.readList(side);
      else if (field === FLAGS[side].field) read.isMarked = this.readFlag(field) === FLAGS[side].marks;
      else {
        const known = `id, min, max, preferences, ${FLAGS[side].field}`;
        this.reportValue(undefined, () => `unknown field ${quote(field)}; the fields are ${known}`, "unknown-field");
      }
    });

    if (read.name === NONE) {
      const message = read.id === undefined ? "is missing" : `expected a string, not ${quote(read.id)}`;
      this.faults.add(`line ${line}, ${side}[${index}], field "id"`, message, WRONG_TYPE);
      builder.endList(NONE);
    } else {
      const agent = builder.declare(read.name, read.min, read.max, line);
      if (read.listLine !== undefined) builder.endList(agent, read.listLine);
      if (read.isMarked) this.marked[side].push(agent);
      for (const fault of this.agentFaults)
        this.faults.add(builder.place(agent, fault.line, fault.field), fault.message, { code: fault.code });
    }
    this.agentFaults = [];
  }

  private readFlag(field: string): unknown {
    const { line } = this.json;
    const value = this.json.readValue();
    if (typeof value !== "boolean")
      this.agentFaults.push({ line, field, ...WRONG_TYPE, message: `expected true or false, not ${quote(value)}` });
    return value;
  }

  /** Returns the line on which the list begins. */
  private readList(side: SideName): number {
    const { json } = this;
    const { line } = json;
    if (json.peek() !== OPEN_LIST) {
      this.reportValue("preferences", (value) => `expected a list, not ${value}`);
      return line;
    }
    const builder = this.builder[side];
    const names = this.names[otherSide(side)];
    const listed = this.builder[otherSide(side)];
    for (let more = json.enterList(), rank = 1; more; more = json.nextItem(), rank++) {
      const isTie = json.peek() === OPEN_LIST;
      for (let tied = !isTie || json.enterList(); tied; tied = isTie && json.nextItem()) {
        if (json.peek() === QUOTE) builder.addEntry(this.readName(names, listed), rank);
        else this.reportValue("preferences", (value) => `expected an id as a string, not ${value}`);
      }
    }
    return line;
  }

  private readName(names: NameCache, side: SideBuilder): Name {
    const { json } = this;
    const from = json.takeString();
    const to = json.at - 1;
    const name = names.find(from, to);
    if (name !== NONE) return name;
    // Escapes give an id several spellings. Until one is met, a new spelling is a new id.
    const id = json.stringAt(from, to);
    return names.add(json.hasMetEscape ? side.nameOf(id) : side.addName(id));
  }

  /** Skips a value that does not belong here. */
  private reportValue(field: string | undefined, describe: (value: string) => string, code = WRONG_TYPE.code): void {
    const { line } = this.json;
    this.agentFaults.push({ line, field, code, message: describe(quote(this.json.readValue())) });
  }
}

function isRuleField(field: string): field is RuleField {
  return (RULE_FIELDS as readonly string[]).includes(field);
}
