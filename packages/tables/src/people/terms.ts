/** The limits on each kind of person: those of the option, and each B-agent's own. */
import { type Agent, quote, type Remedy } from "@crsm/core";
import { type Limit, LIMIT_FORMS, type Mix, MIX_FORMS, parseLimit, parseMix } from "../cells/limits.js";
import { areClose, nearestName } from "../cells/spelling.js";
import { listSome } from "../cells/text.js";
import { NOWHERE, type Place } from "../problems.js";
import type { MarketDraft } from "../reading/market.js";
import { together } from "../remedies/remedy.js";
import type { AgentCell } from "./draft.js";
import { parseEligible } from "./eligibility.js";
import { type Heading, readHeading } from "./headings.js";
import { findSubject, isUnanswered, type Kind, namesTrait, titleOf, Trait } from "./trait.js";

export interface Term {
  readonly limit: Limit;
  /** Of two terms that give one bound, the more particular counts. If they are level, both hold. */
  readonly level: number;
  readonly place: Place;
}

export const Level = { trait: 0, kind: 1, own: 2, ineligible: 4 } as const;
const NOBODY: Limit = { max: { number: 0, isShare: false } };
/** What a spreadsheet program makes of "7-8". */
const DATE =
  /^(?:\d+[-/.]\d+[-/.]\d{4}|\d{4}-\d+-\d+|(?:\d+[- ])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[- ]\d+)?)\b/i;
const ANOTHER_TRAIT = [{ option: "mix", effect: "names the column that tells who is who" }];

export class Terms {
  private readonly general = new Map<Kind, Term[]>();
  private readonly own = new Map<Kind, Map<Agent, Term[]>>();
  private readonly traits: Trait[];
  /** The traits whose blanks have been warned of. */
  private readonly doubted = new Set<Trait>();
  /** The columns that could be traits, but that no mix names. */
  private unasked?: Trait[];

  constructor(private readonly market: MarketDraft) {
    const { people, settings } = market;
    this.traits = [...people.traits.keys()];
    for (const text of settings.mix ?? []) this.addMix(parseMix(text), NOWHERE);
    for (const { role, header, cells } of people.terms) {
      const heading = readHeading(header, this.traits);
      for (const cell of cells) {
        if (role === "eligible") this.addEligible(cell, heading, header);
        else if (!isUnanswered(cell.text)) this.addLimit(cell, heading);
      }
    }
  }

  /** Those that hold everywhere, or with a B-agent those that hold there. */
  on(kind: Kind, agent?: Agent): readonly Term[] {
    const [general, own] = [
      this.general.get(kind) ?? [],
      agent === undefined ? undefined : this.own.get(kind)?.get(agent),
    ];
    return own ? [...general, ...own] : general;
  }

  private add(kinds: readonly Kind[], term: Term, agent?: Agent): void {
    for (const kind of kinds) {
      if (agent === undefined) this.general.set(kind, [...this.on(kind), term]);
      else {
        const own = this.own.get(kind) ?? new Map<Agent, Term[]>();
        this.own.set(kind, own.set(agent, [...(own.get(agent) ?? []), term]));
      }
    }
  }

  private addMix({ text, subject, limit }: Mix, place: Place, agent?: Agent): void {
    const { problems, people } = this.market;
    const { column: trait, value } = findSubject(this.traits, subject) ?? {};
    const remedies = [{ option: "mix" }];
    if (!trait) {
      const columns = agent === undefined ? [...people.columns.keys()] : this.traits.map(({ name }) => name);
      return problems.fault(place, "unknown-column", describeUnknownSubject(subject, columns), remedies);
    }
    if (!limit && (value !== undefined || agent !== undefined))
      return problems.fault(place, "bad-option", describeNoLimit(text));
    const kinds = value === undefined ? trait.kinds : trait.named(value);
    if (value !== undefined && kinds.length !== 1)
      return problems.fault(place, "bad-option", describeUnknownValue(value, trait));
    const level = (value === undefined ? Level.trait : Level.kind) + (agent === undefined ? 0 : Level.own);
    if (limit) this.add(kinds, { limit, level, place }, agent);
  }

  /** Under a header that names no trait, a cell is written as the option is. */
  private addLimit({ agent, text, place }: AgentCell, { trait, kinds, bound, isShare }: Heading): void {
    const { problems } = this.market;
    const amount = text.replace(/^0,(?=\d+$)/, "0.").replace(/^(\d+)(?:\.0+)?$/, isShare ? "$1%" : "$1");
    const isOpen = /^(?:any|no limit|unlimited)$/i.test(text);
    const limit = isOpen
      ? parseLimit(bound === "min" ? "min 0" : "max 100%")
      : ((bound && parseLimit(`${bound} ${amount}`)) ?? parseLimit(amount));
    if (!trait && !limit && /\p{L}/u.test(text))
      for (const mix of text.split(/[;\n]/).filter((it) => it.trim())) this.addMix(parseMix(mix), place, agent);
    else if (!trait)
      problems.fault(
        place,
        "bad-value",
        'the header does not say whom this limits, as "Max Year 7" would',
        ANOTHER_TRAIT,
      );
    else if (!limit)
      problems.fault(
        place,
        "bad-value",
        `${quote(text)} is no limit; write ${bound ? "a number, " : ""}${LIMIT_FORMS}`,
      );
    else if (kinds && kinds.length > 1)
      problems.fault(place, "bad-value", `the header could mean ${listSome(kinds.map(({ name }) => quote(name)))}`);
    else if (kinds?.length === 0) problems.warn(place, "idle-rule", "this limit has no effect, since it is on nobody");
    else this.add(kinds ?? trait.kinds, { limit, level: Level.own + (kinds ? Level.kind : Level.trait), place }, agent);
  }

  private addEligible({ agent, text, place }: AgentCell, heading: Heading, header: string): void {
    const { problems, people, a, b } = this.market;
    const eligible = parseEligible(text, this.traits, heading);
    if (!eligible) {
      const mixes = this.mixesFor(text, header);
      const why = mixes.length > 0 ? "speaks of a column that no mix names" : this.describeUnread(text);
      const ignore = { option: "ignoreColumn", value: header, effect: "drops all that this column says" };
      return problems.fault(place, "bad-value", `${quote(text)} ${why}`, [...mixes, ignore]);
    }
    for (const [trait, kinds] of eligible) {
      const others = trait.kinds.filter((kind) => !kinds.has(kind));
      this.add(others, { limit: NOBODY, level: Level.ineligible, place }, agent);
      if (kinds.size === 0)
        problems.warn(place, "nobody-eligible", `nobody is ${quote(text)}, so nobody can have ${quote(b.ids[agent])}`);
      const kindOf = people.traits.get(trait);
      if (kindOf?.size === a.count || this.doubted.has(trait)) continue;
      this.doubted.add(trait);
      const blank = listSome(a.ids.filter((_, other) => !kindOf?.has(other)).map(quote));
      problems.warn(
        NOWHERE,
        "blank-category",
        `${quote(trait.name)} is blank for ${blank}, so it bars them from nothing`,
      );
    }
  }

  /** The mixes that are lacking for a cell to be understood, if that is all that is wrong with it. */
  private mixesFor(text: string, header: string): Remedy[] {
    this.unasked ??= [...this.market.people.columns.values()]
      .filter(({ name }) => namesTrait(name) && !this.traits.some(({ title }) => title === titleOf(name)))
      .map(({ name, texts }) => new Trait(name).with(texts));
    const all = [...this.traits, ...this.unasked];
    const mixes = [...(parseEligible(text, all, readHeading(header, all))?.keys() ?? [])]
      .filter((trait) => !this.traits.includes(trait))
      .map(({ name }) => ({ option: "mix", value: name }));
    return mixes.length > 0 ? [together(mixes)] : [];
  }

  private describeUnread(text: string): string {
    if (DATE.test(text)) return 'looks like a date that a spreadsheet made of a range; write it as "7 to 8"';
    const names = this.traits.flatMap(({ kinds }) => kinds.map(({ name }) => quote(name)));
    const either = /\bor\b/i.test(text) ? ', and "or" can join only the values of one column' : "";
    return `does not say who is eligible${either}; write a range, a list or "all"${names.length > 0 ? `, from ${listSome(names, 8)}` : ""}`;
  }
}

export function describeNoLimit(mix: string): string {
  return `${quote(mix)} gives no limit; write it as ${MIX_FORMS}`;
}

export function describeUnknownSubject(subject: string, columns: readonly string[]): string {
  const [wanted] = subject.split(/ ?[=:<>]/);
  const nearest = nearestName(wanted, columns);
  const hint = nearest !== undefined && areClose(wanted, nearest) ? ` Did you mean ${quote(nearest)}?` : "";
  return `no table of side A has a column ${quote(wanted)} to mix by.${hint} A mix is written as ${MIX_FORMS}`;
}

function describeUnknownValue(value: string, trait: Trait): string {
  const values = trait.kinds.map((kind) => kind.value);
  const nearest = nearestName(value, values);
  const hint = nearest !== undefined && areClose(value, nearest) ? ` Did you mean ${quote(nearest)}?` : "";
  return `${quote(value)} is not a value of column ${quote(trait.name)}, which has ${listSome(values.map(quote), 8) || "none"}.${hint}`;
}
