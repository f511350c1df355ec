import {
  type Faults,
  type Instance,
  InstanceBuilder,
  type Name,
  NONE,
  otherSide,
  quote,
  type SideBuilder,
  type SideName,
} from "@crsm/core";
import { JsonScanner, OPEN_LIST, OPEN_OBJECT, QUOTE } from "./json-scanner.js";
import { NameCache } from "./name-cache.js";
import { END } from "./scanner.js";

/** Reads instance JSON. It accepts what `createInstance` accepts, and its faults name their line. */
export function readJson(bytes: Uint8Array): Instance {
  return new JsonReader(bytes).read();
}

/** A fault that waits for the agent's id, which may be its last field. */
interface AgentFault {
  readonly line: number;
  readonly field?: string;
  readonly message: string;
}

class JsonReader {
  private readonly builder: InstanceBuilder;
  private readonly faults: Faults;
  private readonly json: JsonScanner;
  private readonly names: Record<SideName, NameCache>;
  private agentFaults: AgentFault[] = [];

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
      const place = `line ${json.line}`;
      const value = json.readValue();
      if (field === "version") this.builder.checkVersion(value, json.line);
      else this.faults.add(place, `unknown field ${quote(field)}; the fields are version, a, b`);
    });
    if (json.peek() !== END) json.unexpected("nothing after the market");
    for (const side of missing) this.faults.fail("", `the field "${side}", with a list of agents, is missing`);
    return this.builder.build();
  }

  private readSide(side: SideName): void {
    const { json } = this;
    if (json.peek() !== OPEN_LIST) json.unexpected(`a list of agents in the field "${side}"`);
    for (let more = json.enterList(), index = 0; more; more = json.nextItem(), index++) {
      if (json.peek() === OPEN_OBJECT) this.readAgent(side, index);
      else this.faults.add(`line ${json.line}, ${side}[${index}]`, `expected an agent, not ${quote(json.readValue())}`);
    }
  }

  private readAgent(side: SideName, index: number): void {
    const { json } = this;
    const { line } = json;
    const builder = this.builder[side];
    const read: { name: Name; id?: unknown; min?: unknown; max?: unknown; listLine?: number } = { name: NONE };
    json.forEachField((field) => {
      if (field === "id" && json.peek() === QUOTE) read.name = this.readName(this.names[side], builder);
      else if (field === "id" || field === "min" || field === "max") read[field] = json.readValue();
      else if (field === "preferences") read.listLine = this.readList(side);
      else this.reportValue(undefined, () => `unknown field ${quote(field)}; the fields are id, min, max, preferences`);
    });

    if (read.name === NONE) {
      const message = read.id === undefined ? "is missing" : `expected a string, not ${quote(read.id)}`;
      this.faults.add(`line ${line}, ${side}[${index}], field "id"`, message);
      builder.endList(NONE);
    } else {
      const agent = builder.declare(read.name, read.min, read.max, line);
      if (read.listLine !== undefined) builder.endList(agent, read.listLine);
      for (const fault of this.agentFaults)
        this.faults.add(builder.place(agent, fault.line, fault.field), fault.message);
    }
    this.agentFaults = [];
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
  private reportValue(field: string | undefined, describe: (value: string) => string): void {
    const { line } = this.json;
    this.agentFaults.push({ line, field, message: describe(quote(this.json.readValue())) });
  }
}
