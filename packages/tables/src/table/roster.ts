import { type Agent, LIMITS, NONE, quote, type Remedy, type SideName } from "@crsm/core";
import { nounOf, subjectOf } from "../cells/headers.js";
import { areClose, Speller } from "../cells/spelling.js";
import { listSome, isSpreadsheetError, keyOf, tidy } from "../cells/text.js";
import type { Noun } from "../options.js";
import { type Place, type Problems, refuseOver } from "../problems.js";
import { renaming } from "../remedies/renaming.js";

/** One agent's preferences in no order: `others[i]` has `keys[i]`, a lower key is better, and equal keys tie. */
export interface Entries {
  readonly others: readonly Agent[] | Int32Array;
  readonly keys: readonly number[] | Float64Array;
}

/** What a guesser may know of a roster: the names that earlier tables gave. */
export type Names = Readonly<
  Pick<
    Roster,
    "side" | "ids" | "find" | "count" | "earlier" | "one" | "subject" | "exact" | "longestName" | "has" | "spelling"
  >
>;

/** An error lists only its first faults, so the search for a nearest name is not worth making for the rest. */
const MOST_HINTS = 20;
const PUNCTUATION = /[,;|>=]/;

/** One side's agents, or the groups or slots, as the tables name them one after another. */
export class Roster {
  readonly ids: string[] = [];
  /** Where each agent was first named. */
  readonly places: Place[] = [];
  readonly min: (number | undefined)[] = [];
  readonly max: (number | undefined)[] = [];
  readonly lists: (Entries | undefined)[] = [];
  /** The number of the latest of the other side's lists that has each agent. */
  readonly lastListedIn: number[] = [];
  /** The word that heads the ids, which need not be a noun that we know. */
  subject?: string;
  /** Once set, a new name is a fault. It says where the names come from. */
  closedBy?: {
    readonly table: string;
    readonly remedies?: readonly Remedy[];
    readonly forNamesakes?: readonly Remedy[];
  };
  /** Ids stand as they are written, and may differ in nothing but spaces or letter case. */
  exact = false;
  /** How many agents, from the first, the table of quotas lists. */
  listedInQuotas = 0;
  /** How many agents, from the first, were named before the table being read. */
  earlier = 0;
  /** The agents that the table being read has named. */
  readonly named = new Set<Agent>();
  /** Into how many parts punctuation cuts a name, at most. */
  longestName = 1;

  /** What an agent was called before a namesake came or went, and what it is called now. */
  readonly otherNames = new Map<string, string>();
  private readonly shown = new Map<Agent, string>();
  /** The ids that stand as they are written. */
  private readonly byText = new Map<string, Agent>();
  private readonly byKey = new Map<string, Agent>();
  private readonly aliases = new Map<string, string>();
  private readonly uses: number[] = [];
  private readonly variants = new Map<Agent, Map<string, number>>();
  private speller?: Speller;
  private hints = 0;

  constructor(
    readonly side: SideName,
    private readonly problems: Problems,
    public noun?: Noun,
    /** The name that the user says is meant by what is written. */
    private readonly corrected = (written: string): string => written,
  ) {}

  get count(): number {
    return this.ids.length;
  }

  get one(): string {
    return this.noun?.one ?? `${this.side.toUpperCase()}-agent`;
  }

  /** `shown` has the forms in which the table's workbook shows its dates, and in which a text file may name them. */
  beginTable(shown: Iterable<[string, string]> = []): void {
    this.earlier = this.count;
    this.named.clear();
    this.speller = undefined;
    for (const [date, text] of shown) this.aliases.set(date, keyOf(text)).set(keyOf(text), date);
  }

  learnNoun(header: string): void {
    this.noun ??= nounOf(header);
    this.subject ??= subjectOf(header);
  }

  has(text: string): boolean {
    return this.count > 0 && this.find(text) !== NONE;
  }

  find(text: string): Agent {
    const known = this.byText.size > 0 ? this.byText.get(text) : undefined;
    if (known !== undefined) return known;
    const key = keyOf(this.corrected(text));
    return this.byKey.get(key) ?? (this.earlier > 0 || key.endsWith(".") ? this.findLoosely(key) : NONE);
  }

  /** The agent that a cell names, who is added if new. An unknown name is a fault, and gives `NONE`. */
  resolve(text: string, place: Place): Agent {
    let agent = this.find(text);
    if (agent === NONE) {
      if (this.closedBy) return this.reportUnknown(text, place, this.closedBy.table, this.closedBy.remedies);
      agent = this.add(text, place);
    }
    if (agent === NONE) return NONE;
    if (text !== this.ids[agent]) this.noteVariant(agent, text, place);
    this.countUse(agent);
    this.named.add(agent);
    return agent;
  }

  isRarer(agent: Agent, other: Agent): boolean {
    return this.uses[agent] <= this.uses[other];
  }

  countUse(agent: Agent, times = 1): void {
    this.uses[agent] += times;
  }

  /** As `resolve`, where a table may name each agent only once. */
  resolveOnce(text: string, place: Place): Agent {
    if (!this.named.has(this.find(text))) return this.resolve(text, place);
    this.problems.fault(place, "repeated-id", `${quote(text)} is in this table twice; keep one`);
    return NONE;
  }

  add(text: string, place: Place): Agent {
    const id = this.exact ? text : tidy(this.corrected(text));
    if (!this.exact && id === "") return this.reportUnknown(id, place, "");
    if (!this.exact && isSpreadsheetError(id)) {
      this.problems.fault(place, "spreadsheet-error", `${quote(id)} is a spreadsheet error, not a name`);
      return NONE;
    }
    if (this.count === LIMITS.agents) refuseOver(place, LIMITS.agents, "agents on one side");
    const agent = this.ids.push(id) - 1;
    const key = keyOf(id);
    this.places.push(place);
    this.uses.push(0);
    this.lastListedIn.push(NONE);
    const { size } = this.byKey;
    if (this.exact) this.byText.set(id, agent);
    if (this.byKey.set(key, agent).size === size) this.byKey.set(key, NONE);
    if (PUNCTUATION.test(id)) this.longestName = Math.max(this.longestName, id.split(PUNCTUATION, 10).length);
    return agent;
  }

  /** Gives agents the names that they are shown by. Other tables may use these, if no two agents share them. */
  showAs(names: ReadonlyMap<Agent, { name: string; mark: string }>): void {
    const uses = new Map<string, number>();
    for (const [agent, id] of this.ids.entries()) {
      const key = keyOf(names.get(agent)?.name ?? id);
      uses.set(key, (uses.get(key) ?? 0) + 1);
    }
    for (const [agent, { name, mark }] of names) {
      const marked = `${name} (${mark})`;
      const shown = uses.get(keyOf(name)) === 1 ? name : marked;
      this.shown.set(agent, shown);
      this.byKey.set(keyOf(shown), this.byKey.get(keyOf(shown)) ?? agent);
      if (mark.includes("@"))
        this.byKey.set(keyOf(mark), (this.byKey.get(keyOf(mark)) ?? agent) === agent ? agent : NONE);
      const other = shown === name ? marked : name;
      if (!this.otherNames.has(other)) this.otherNames.set(other, shown);
    }
  }

  /** An id becomes the name that is shown; or else, where no table of quotas spells it, the spelling that is used most. */
  settleSpellings(): void {
    for (const [agent, variants] of this.variants) {
      let most = [...variants.values()].reduce((rest, uses) => rest - uses, this.uses[agent]);
      for (const [spelling, uses] of variants) if (uses > most) [this.ids[agent], most] = [spelling, uses];
    }
    for (const [agent, name] of this.shown) this.ids[agent] = name;
  }

  /** Reports as unknown every name that the table being read has added. */
  rejectNew(source: string): void {
    for (let agent = this.earlier; agent < this.count; agent++)
      this.reportUnknown(this.ids[agent], this.places[agent], source);
  }

  spelling(): Speller {
    return (this.speller ??= new Speller(this.ids.slice(0, this.earlier)));
  }

  private noteVariant(agent: Agent, text: string, place: Place): void {
    const [id, spelling] = [this.ids[agent], tidy(text)];
    if (this.corrected(text) !== text || this.shown.get(agent) === spelling) return;
    if (text.trim() === id) return this.problems.warn(place, "stray-spaces", () => `${quote(text)} was trimmed`);
    this.problems.warn(place, "name-variant", () => `${quote(text)} and ${quote(id)} were read as one name`);
    if (agent < this.listedInQuotas || spelling === id || keyOf(text) !== keyOf(id)) return;
    const variants = this.variants.get(agent) ?? new Map<string, number>();
    this.variants.set(agent, variants.set(spelling, (variants.get(spelling) ?? 0) + 1));
  }

  /** One program writes 7 where another writes 7.0, and a typist may end a name with a full stop. */
  private findLoosely(key: string): Agent {
    const agent =
      this.byKey.get(this.aliases.get(key) ?? key.replace(/(?<=^\d+)\.0+$|\.$/, "")) ??
      (/^\d+$/.test(key) ? this.byKey.get(`${key}.0`) : undefined);
    return agent !== undefined && (agent < this.earlier || key.endsWith(".")) ? agent : NONE;
  }

  private reportUnknown(text: string, place: Place, source: string, remedies?: readonly Remedy[]): Agent {
    if (tidy(text) === "") this.problems.fault(place, "missing-id", `the ${this.one} is missing`);
    else this.problems.fault(place, "unknown-id", ...this.describeUnknown(text, source, remedies));
    return NONE;
  }

  private describeUnknown(
    text: string,
    source: string,
    remedies?: readonly Remedy[],
  ): [message: string, remedies?: readonly Remedy[]] {
    const message = `there is no ${this.one} ${quote(text.trim())} in ${source}.`;
    if (this.hints++ >= MOST_HINTS) return [message, remedies];
    const start = `${keyOf(text)} (`;
    const namesakes = this.ids
      .map((id, agent) => this.shown.get(agent) ?? id)
      .filter((name) => keyOf(name).startsWith(start));
    if (namesakes.length > 1) {
      const names = listSome(namesakes.map(quote));
      return [`${quote(text.trim())} could be any of ${names} in ${source}; write which`, this.closedBy?.forNamesakes];
    }
    const nearest = this.spelling().nearest(text);
    if (nearest === undefined) return [message, remedies];
    return areClose(text, nearest)
      ? [`${message} Did you mean ${quote(nearest)}?`, [renaming(text, nearest)]]
      : [`${message} The nearest is ${quote(nearest)}.`, remedies];
  }
}
