import { type Agent, type Faults, LIMITS, NONE, quote, type SideName } from "@crsm/core";
import { nounOf, subjectOf } from "./cells/headers.js";
import { isSpreadsheetError, keyOf, tidy } from "./cells/text.js";
import type { Noun } from "./options.js";
import { refuseOver } from "./refuse.js";
import type { Repairs } from "./repairs.js";
import { Speller } from "./spelling.js";

/** Says where a cell is. It is called only for a message. */
export type Place = () => string;

/** One agent's preferences in no order: `others[i]` has `keys[i]`, a lower key is better, and equal keys tie. */
export interface Entries {
  others: Agent[];
  keys: number[];
}

/** An error lists only its first faults, so the search for a nearest name is not worth making for the rest. */
const MOST_HINTS = 20;

/** One side's agents, as the tables name them one after another. */
export class Roster {
  readonly ids: string[] = [];
  /** Where each agent was first named. */
  readonly places: Place[] = [];
  readonly min: (number | undefined)[] = [];
  readonly max: (number | undefined)[] = [];
  readonly lists: (Entries | undefined)[] = [];
  noun?: Noun;
  /** The word that heads this side's ids, which need not be a noun that we know. */
  subject?: string;
  /** Once set, a new name is an error. It says where the names come from. */
  closedBy?: string;
  /** Ids stand as they are written, and may differ in nothing but spaces or letter case. */
  exact = false;
  /** How many agents, from the first, the table of quotas lists. */
  listedInQuotas = 0;
  /** The agents from this one on were first named by the table being read. */
  firstNew = 0;
  /** The agents that the table being read has named. */
  readonly named = new Set<Agent>();

  private readonly byText = new Map<string, Agent>();
  private readonly byKey = new Map<string, Agent>();
  private readonly uses: number[] = [];
  private readonly variants = new Map<Agent, Map<string, number>>();
  private speller?: Speller;
  private mostParts = 1;
  private hints = 0;

  constructor(
    readonly side: SideName,
    private readonly faults: Faults,
    private readonly repairs: Repairs,
  ) {}

  get count(): number {
    return this.ids.length;
  }

  get one(): string {
    return this.noun?.one ?? `${this.side.toUpperCase()}-agent`;
  }

  /** Into how many parts punctuation cuts a name, at most. */
  get longestName(): number {
    return this.mostParts;
  }

  beginTable(): void {
    this.firstNew = this.count;
    this.named.clear();
    this.speller = undefined;
  }

  learnNoun(header: string): void {
    this.noun ??= nounOf(header);
    this.subject ??= subjectOf(header);
  }

  has(text: string): boolean {
    return this.count > 0 && this.find(text) !== NONE;
  }

  /** The agent that a cell names, who is added if new. An unknown name is a fault, and gives `NONE`. */
  resolve(text: string, place: Place): Agent {
    let agent = this.find(text);
    if (agent === NONE) {
      if (this.closedBy !== undefined) return this.reportUnknown(text, place, this.closedBy);
      agent = this.add(text, place);
    }
    if (agent === NONE) return NONE;
    if (text !== this.ids[agent]) this.noteVariant(agent, text, place);
    this.uses[agent]++;
    this.named.add(agent);
    return agent;
  }

  /** Where no table of quotas spells a name, its id becomes the spelling that is used most. */
  settleSpellings(): void {
    for (const [agent, variants] of this.variants) {
      let most = [...variants.values()].reduce((rest, uses) => rest - uses, this.uses[agent]);
      for (const [spelling, uses] of variants) if (uses > most) [this.ids[agent], most] = [spelling, uses];
    }
  }

  find(text: string): Agent {
    const known = this.byText.get(text);
    if (known !== undefined) return known;
    const key = keyOf(text);
    return this.byKey.get(key) ?? this.findLoosely(key);
  }

  add(text: string, place: Place): Agent {
    const id = this.exact ? text : tidy(text);
    if (!this.exact && (id === "" || isSpreadsheetError(id))) {
      this.faults.add(
        place(),
        id === "" ? `the ${this.one} is missing` : `${quote(id)} is a spreadsheet error, not a name`,
      );
      return NONE;
    }
    if (this.count === LIMITS.agents) refuseOver(place(), LIMITS.agents, "agents on one side");
    const agent = this.ids.push(id) - 1;
    const key = keyOf(id);
    this.places.push(place);
    this.uses.push(0);
    this.byText.set(id, agent);
    this.byKey.set(key, this.byKey.has(key) ? NONE : agent);
    this.mostParts = Math.max(this.mostParts, id.split(/[,;|>=]/, 10).length);
    return agent;
  }

  /** Reports as unknown every name that the table being read has added. */
  rejectNew(source: string): void {
    for (let agent = this.firstNew; agent < this.count; agent++)
      this.reportUnknown(this.ids[agent], this.places[agent], source);
  }

  spelling(): Speller {
    return (this.speller ??= new Speller(this.ids.slice(0, this.firstNew)));
  }

  private noteVariant(agent: Agent, text: string, place: Place): void {
    const [id, spelling] = [this.ids[agent], tidy(text)];
    this.byText.set(text, agent);
    if (text.trim() === id) return this.repairs.note("stray-spaces", () => `${place()}: ${quote(text)} was trimmed`);
    this.repairs.note("name-variant", () => `${place()}: ${quote(text)} and ${quote(id)} were read as one name`);
    if (agent < this.listedInQuotas || spelling === id || keyOf(text) !== keyOf(id)) return;
    const variants = this.variants.get(agent) ?? new Map<string, number>();
    this.variants.set(agent, variants.set(spelling, (variants.get(spelling) ?? 0) + 1));
  }

  /** One program writes 7 where another writes 7.0, and a typist may end a name with a full stop. */
  private findLoosely(key: string): Agent {
    const agent =
      this.byKey.get(key.replace(/(?<=^\d+)\.0+$|\.$/, "")) ??
      (/^\d+$/.test(key) ? this.byKey.get(`${key}.0`) : undefined);
    return agent !== undefined && (agent < this.firstNew || key.endsWith(".")) ? agent : NONE;
  }

  private reportUnknown(text: string, place: Place, source: string): Agent {
    if (tidy(text) === "") this.faults.add(place(), `the ${this.one} is missing`);
    else {
      const nearest = this.hints++ < MOST_HINTS ? this.spelling().nearest(text) : undefined;
      const hint = nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
      this.faults.add(place(), `there is no ${this.one} ${quote(text.trim())} in ${source}.${hint}`);
    }
    return NONE;
  }
}
