import {
  type FaultCode,
  type Agent,
  AGENT_RULES,
  buildWithRules,
  type Faults,
  type Instance,
  InstanceBuilder,
  type Name,
  NONE,
  notAScore,
  otherSide,
  quote,
  RULE_FIELDS,
  type RuleField,
  ScoredLists,
  SCORES_AND_LIST,
  type SideBuilder,
  type SideName,
} from "@crsm/core";
import { CLOSE_LIST, JsonScanner, OPEN_LIST, OPEN_OBJECT, plain, QUOTE } from "./json-scanner.js";
import { NameCache } from "./name-cache.js";
import { type ListSyntax, PlainLists } from "./plain-lists.js";
import { byteOf, END } from "./scanner.js";

/** Reads instance JSON. It accepts what `createInstanceWithRules` accepts, and its faults name their line. */
export function readJson(bytes: Uint8Array): Instance {
  return new JsonReader(bytes).read();
}

/** A fault that waits for the agent's id, which may be its last field. */
interface AgentFault {
  readonly line: number;
  readonly field?: string;
  readonly message: string;
  readonly code: FaultCode;
}

interface SideState {
  readonly side: SideName;
  readonly builder: SideBuilder;
  readonly names: NameCache;
  /** The names of the other side. */
  readonly listed: NameCache;
}

type AgentRule = keyof typeof AGENT_RULES;

const KNOWN_FIELDS = [
  "id",
  "min",
  "max",
  "preferences",
  "scores",
  "responded",
  "optional",
  "size",
  "friends",
  "categories",
];
const [ID, MIN, MAX, PREFERENCES, SCORES] = KNOWN_FIELDS.keys();
/** The one field that version 2 adds to each side's agents, and the value that makes it a rule. */
const FLAGS = { a: { field: "responded", marks: false }, b: { field: "optional", marks: true } };
const RULES_OF = { a: new Map<string, AgentRule>(), b: new Map<string, AgentRule>() };
for (const [rule, { side, field }] of Object.entries(AGENT_RULES)) RULES_OF[side].set(field, rule as AgentRule);

const LISTS: ListSyntax = {
  inId: new Uint8Array(256).map((_, byte) => Number(byte >= byteOf(" ") && byte !== QUOTE && byte !== byteOf("\\"))),
  endsId: byteOf("\\"),
  isQuoted: true,
  opensTie: OPEN_LIST,
  closesTie: CLOSE_LIST,
  endsList: CLOSE_LIST,
};
const WRONG_TYPE = { code: "wrong-type" } as const;

class JsonReader {
  private readonly builder: InstanceBuilder;
  private readonly faults: Faults;
  private readonly json: JsonScanner;
  private readonly plainLists: PlainLists;
  private readonly scored: ScoredLists;
  private readonly names: Record<SideName, NameCache>;
  /** Every agent repeats the same few fields, so each spelling is decoded once, to its place in `fieldNames`. */
  private readonly fields: NameCache;
  private readonly fieldNames = [...KNOWN_FIELDS];
  private readonly agentFaults: AgentFault[] = [];
  private readonly marked: Record<SideName, Agent[]> = { a: [], b: [] };
  private readonly rules: Partial<Record<RuleField | "version", unknown>> = {};
  /** The rules of the agent at hand, which wait for its id. */
  private readonly ownRules: { rule: AgentRule; line: number; value: unknown }[] = [];
  private readonly ofAgents: Partial<Record<AgentRule, Map<Agent, unknown>>> = {};
  private readonly ruleLines = new Map<RuleField | AgentRule, number[]>();

  constructor(bytes: Uint8Array) {
    this.builder = new InstanceBuilder(bytes.length >> 3);
    this.faults = this.builder.faults;
    this.json = new JsonScanner(bytes, this.faults);
    this.scored = new ScoredLists(this.builder);
    this.plainLists = new PlainLists(this.json, LISTS);
    const [a, b] = [this.builder.a, this.builder.b].map(
      (side) =>
        new NameCache(bytes, (from, to) => {
          // Escapes give an id several spellings. Until one is met, a new spelling is a new id.
          const id = this.json.stringAt(from, to);
          return this.json.hasMetEscape ? side.nameOf(id) : side.addName(id);
        }),
    );
    this.names = { a, b };
    this.fields = new NameCache(bytes, (from, to) => {
      const field = this.json.stringAt(from, to);
      return KNOWN_FIELDS.includes(field) ? KNOWN_FIELDS.indexOf(field) : this.fieldNames.push(field) - 1;
    });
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
      if (field === "version") return this.builder.checkVersion((this.rules.version = value), json.line, 3);
      const known = ["version", "a", "b", ...RULE_FIELDS].join(", ");
      this.faults.add(place, `unknown field ${quote(field)}; the fields are ${known}`, { code: "unknown-field" });
    });
    if (json.peek() !== END) json.unexpected("nothing after the market");
    for (const side of missing)
      this.faults.fail("", `the field "${side}", with a list of agents, is missing`, { code: "missing-field" });
    const rules = {
      ...this.rules,
      ...this.ofAgents,
      scores: this.scored.build(),
      optional: this.marked.b,
      nonResponders: this.marked.a,
    };
    const locate = (field: RuleField | AgentRule, index: number): { place: string } => ({
      place: `line ${this.ruleLines.get(field)?.[index] ?? 0}`,
    });
    return buildWithRules(this.builder, rules, locate, locate);
  }

  /** Rules are few beside the lists, so they are read as plain data for core to check. */
  private readRules(field: RuleField): void {
    const { json } = this;
    if (json.peek() !== OPEN_LIST) json.unexpected(`a list in the field "${field}"`);
    const [rules, lines]: [unknown[], number[]] = [[], []];
    for (let more = json.enterList(); more; more = json.nextItem()) {
      json.peek();
      lines.push(json.line);
      rules.push(plain(json.readWhole()));
    }
    this.rules[field] = rules;
    this.ruleLines.set(field, lines);
  }

  private readSide(side: SideName): void {
    const { json } = this;
    if (json.peek() !== OPEN_LIST) json.unexpected(`a list of agents in the field "${side}"`);
    const state = { side, builder: this.builder[side], names: this.names[side], listed: this.names[otherSide(side)] };
    for (let more = json.enterList(), index = 0; more; more = json.nextItem(), index++) {
      if (json.peek() === OPEN_OBJECT) this.readAgent(state, index);
      else
        this.faults.add(
          `line ${json.line}, ${side}[${index}]`,
          `expected an agent, not ${quote(json.readValue())}`,
          WRONG_TYPE,
        );
    }
  }

  private readAgent({ side, builder, names, listed }: SideState, index: number): void {
    const { json } = this;
    const { line } = json;
    let name = NONE;
    let id: unknown, min: unknown, max: unknown;
    let listLine = 0;
    let isMarked = false;
    let seen = 0;
    for (let more = json.enterObject(); more; more = json.nextField()) {
      const field = this.fields.nameAt(json.takeFieldName(), json.at - 1);
      if (field < KNOWN_FIELDS.length && (seen & (1 << field)) !== 0) json.failRepeated(KNOWN_FIELDS[field]);
      if (field < KNOWN_FIELDS.length) seen |= 1 << field;
      json.takeColon();
      if (field === ID && json.peek() === QUOTE) name = this.readName(names);
      else if (field === ID) id = json.readValue();
      else if (field === MIN) min = json.readValue();
      else if (field === MAX) max = json.readValue();
      else if (field === PREFERENCES) listLine = this.readList(builder, listed);
      else if (field === SCORES && side === "a") listLine = this.readScores(listed);
      else isMarked = this.readOtherField(side, this.fieldNames[field]) || isMarked;
    }

    if (name === NONE) {
      const message = id === undefined ? "is missing" : `expected a string, not ${quote(id)}`;
      this.faults.add(`line ${line}, ${side}[${index}], field "id"`, message, WRONG_TYPE);
      builder.endList(NONE);
      this.agentFaults.length = this.ownRules.length = 0;
      return;
    }
    const agent = builder.declare(name, min, max, line);
    const hasScores = side === "a" && (seen & (1 << SCORES)) !== 0;
    if (hasScores && (seen & (1 << PREFERENCES)) !== 0)
      this.agentFaults.push({ line: listLine, field: "scores", code: "two-rankings", message: SCORES_AND_LIST });
    if (hasScores) this.scored.end(agent, listLine);
    else if (listLine > 0) builder.endList(agent, listLine);
    if (isMarked) this.marked[side].push(agent);
    if (this.ownRules.length > 0) this.fileOwnRules(agent);
    if (this.agentFaults.length === 0) return;
    for (const { line, field, message, code } of this.agentFaults.splice(0))
      this.faults.add(builder.place(agent, line, field), message, { code });
  }

  private fileOwnRules(agent: Agent): void {
    for (const { rule, line, value } of this.ownRules.splice(0)) {
      (this.ofAgents[rule] ??= new Map()).set(agent, value);
      const lines = this.ruleLines.get(rule) ?? [];
      lines[agent] = line;
      this.ruleLines.set(rule, lines);
    }
  }

  /** Tells whether the field marks the agent for a rule. */
  private readOtherField(side: SideName, field: string): boolean {
    const { line } = this.json;
    const rule = RULES_OF[side].get(field);
    if (rule) {
      this.ownRules.push({ rule, line, value: plain(this.json.readWhole()) });
      return false;
    }
    const value = this.json.readValue();
    if (field !== FLAGS[side].field) {
      const known = [
        "id",
        "min",
        "max",
        "preferences",
        FLAGS[side].field,
        ...RULES_OF[side].keys(),
        ...(side === "a" ? ["scores"] : []),
      ].join(", ");
      const message = `unknown field ${quote(field)}; the fields are ${known}`;
      this.agentFaults.push({ line, code: "unknown-field", message });
    } else if (typeof value !== "boolean") {
      this.agentFaults.push({ line, field, ...WRONG_TYPE, message: `expected true or false, not ${quote(value)}` });
    }
    return value === FLAGS[side].marks;
  }

  /** Returns the line on which the list begins. */
  private readList(builder: SideBuilder, names: NameCache): number {
    const { json } = this;
    const { line } = json;
    if (json.peek() !== OPEN_LIST) {
      this.reportInList("a list");
      return line;
    }
    let more = json.enterList();
    if (more && this.plainLists.read(names, builder)) return line;
    for (let rank = 1; more; more = json.nextItem(), rank++) {
      const isTie = json.peek() === OPEN_LIST;
      for (let tied = !isTie || json.enterList(); tied; tied = isTie && json.nextItem()) {
        if (json.peek() === QUOTE) builder.addEntry(this.readName(names), rank);
        else this.reportInList("an id as a string");
      }
    }
    return line;
  }

  /** Returns the line on which they begin. */
  private readScores(names: NameCache): number {
    const { json } = this;
    const { line } = json;
    const report = (code: FaultCode, message: string): unknown =>
      this.agentFaults.push({ line: json.line, field: "scores", code, message });
    const [listed, scores] = [new Array<Name>(), new Array<number>()];
    const isObject = json.peek() === OPEN_OBJECT;
    if (!isObject) report("wrong-type", `expected a number for each id, not ${quote(json.readValue())}`);
    for (let more = isObject && json.enterObject(); more; more = json.nextField()) {
      const [from, to] = [json.takeFieldName(), json.at - 1];
      json.takeColon();
      const score = json.readValue();
      if (typeof score === "number" && Number.isFinite(score)) scores[listed.push(names.nameAt(from, to)) - 1] = score;
      else report("bad-value", notAScore(json.stringAt(from, to), score));
    }
    this.scored.add(Int32Array.from(listed), Float64Array.from(scores), listed.length);
    return line;
  }

  private readName(names: NameCache): Name {
    const from = this.json.takeString();
    return names.nameAt(from, this.json.at - 1);
  }

  /** Skips a value that does not belong in a list. */
  private reportInList(expected: string): void {
    const { line } = this.json;
    const message = `expected ${expected}, not ${quote(this.json.readValue())}`;
    this.agentFaults.push({ line, field: "preferences", message, ...WRONG_TYPE });
  }
}

function isRuleField(field: string): field is RuleField {
  return (RULE_FIELDS as readonly string[]).includes(field);
}
