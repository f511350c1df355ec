/** Turns each kind of person into a category, and each share into a number of places. */
import { type Agent, type CategoryInput, type CategoryLimit, LIMITS, quote } from "@crsm/core";
import type { Amount, Limit } from "../cells/limits.js";
import { slipFor } from "../cells/spelling.js";
import { keyOf } from "../cells/text.js";
import { NOWHERE, refuseOver } from "../problems.js";
import type { MarketDraft } from "../reading/market.js";
import { Level, type Term, Terms } from "./terms.js";
import { areAlike, type Kind, type Trait } from "./trait.js";

/** A B-agent of the market, with the agent whose row speaks for it. In several periods, one row speaks for several. */
export interface Host {
  readonly id: string;
  readonly row: Agent;
  readonly max: number;
}

export interface Categories {
  readonly categories: CategoryInput[];
  /** Each host's own limits, in their order. */
  readonly own: [string, CategoryLimit][][];
}

export function categoriesOf(market: MarketDraft, hosts: readonly Host[]): Categories {
  const { a, people, problems } = market;
  const found: Categories = { categories: [], own: hosts.map(() => []) };
  const idsOf = (members: Iterable<Agent>): string[] => [...members].sort((x, y) => x - y).map((it) => a.ids[it]);
  for (const [id, { limit, members, own }] of people.categories) {
    found.categories.push({ id, ...limit, members: idsOf(members) });
    hosts.forEach(({ row }, i) => own.has(row) && found.own[i].push([id, { ...own.get(row) }]));
  }

  const [terms, traits] = [new Terms(market), [...people.traits.keys()]];
  const kinds = traits.flatMap((trait) => trait.kinds);
  if (kinds.length * hosts.length > LIMITS.entries) refuseOver(kinds[0].place, LIMITS.entries, "limits on a mix");
  for (const trait of traits) doubtKinds(trait, market);
  const taken = new Set(people.categories.keys());
  const uses = new Map<string, number>();
  for (const name of [...taken, ...kinds.map((kind) => kind.name)])
    uses.set(keyOf(name), (uses.get(keyOf(name)) ?? 0) + 1);
  for (const trait of traits) {
    const limits = hosts.map((host) => limitsIn(host, trait, terms));
    hosts.forEach((host, i) => doubtRoom(host, trait, limits[i], market));
    const areUnique = trait.kinds.every(({ name }) => uses.get(keyOf(name)) === 1);
    for (const [k, kind] of trait.kinds.entries()) {
      const name = areUnique ? kind.name : kind.fullName;
      let id = name;
      for (let copy = 2; taken.has(id); copy++) id = `${name} (${copy})`;
      taken.add(id);
      const conflict = [terms.on(kind), ...hosts.map(({ row }) => terms.on(kind, row))].map(conflictIn).find(Boolean);
      if (conflict) problems.fault(conflict.place, "min-above-max", `the min for ${quote(id)} is above its max`);
      const general = limitUnder(terms.on(kind));
      found.categories.push({ id, ...differences(general, NO_LIMIT), members: idsOf(kind.members) });
      for (const i of hosts.keys()) {
        const own = differences(limits[i][k], general);
        if (Object.keys(own).length > 0) found.own[i].push([id, own]);
      }
    }
  }
  return found;
}

/** The limit on each of a trait's kinds. Where all but one are barred there is no mix, and so no general share holds. */
function limitsIn({ row, max }: Host, { kinds }: Trait, terms: Terms): Required<CategoryLimit>[] {
  const all = kinds.map((kind) => terms.on(kind, row));
  const open = all.filter((own) => !amountsOf(own, "max").some(({ number }) => number === 0));
  const sole = kinds.length > 1 && open.length === 1 ? open[0] : undefined;
  return all.map((own) => limitUnder(own === sole ? own.map(withoutGeneralShares) : own, max));
}

/** The term stays, since it may be the exception to a more general one. */
function withoutGeneralShares(term: Term): Term {
  if (term.level >= Level.own) return term;
  const lifted = (["min", "ifAny", "max"] as const)
    .filter((bound) => term.limit[bound]?.isShare)
    .map((bound) => [bound, { number: bound === "max" ? 100 : 0, isShare: true }] as const);
  return { ...term, limit: { ...term.limit, ...Object.fromEntries(lifted) } };
}

function doubtRoom(
  host: Host,
  trait: Trait,
  limits: readonly Required<CategoryLimit>[],
  { a, people, problems }: MarketDraft,
): void {
  // Those whose cell is blank are under no limit.
  const blank = a.count - (people.traits.get(trait)?.size ?? 0);
  const room = limits.reduce((sum, { max }) => sum + max, blank);
  if (limits.length === 0 || room === 0 || room >= host.max) return;
  const message = `the limits by ${quote(trait.title)} let ${quote(host.id)} fill only ${room} of its ${host.max} places`;
  problems.warn(NOWHERE, "unusable-places", message);
}

const NO_LIMIT = { min: 0, max: Infinity, optional: false };
/** 60% of 5 is 3, whatever floating point makes of it. */
const SLACK = 1e-9;

function amountsOf(terms: readonly Term[], bound: keyof Limit): (Amount & Term)[] {
  const giving = terms.flatMap((term) => (term.limit[bound] ? { ...term, ...term.limit[bound] } : []));
  const level = Math.max(...giving.map((term) => term.level));
  return giving.filter((term) => term.level === level);
}

/** The limit in a B-agent with so many `places`. Without them, shares are left out. Rounding loosens a limit. */
function limitUnder(terms: readonly Term[], places?: number): Required<CategoryLimit> {
  const numbers = (bound: keyof Limit): number[] =>
    amountsOf(terms, bound).flatMap(({ number, isShare }) => {
      if (!isShare || places === undefined) return isShare ? [] : number;
      const exact = (number * places) / 100;
      return bound === "max" ? Math.max(0, Math.ceil(exact - SLACK)) : Math.floor(exact + SLACK);
    });
  const max = Math.min(...numbers("max"));
  const [min, ifAny] = (["min", "ifAny"] as const).map((bound) =>
    Math.min(Math.max(0, ...numbers(bound)), places ?? Infinity),
  );
  if (ifAny > max) return { min: 0, max: 0, optional: false };
  if (min === 0 && ifAny > 1) return { min: ifAny, max, optional: true };
  return { min: min > 0 ? Math.min(Math.max(min, ifAny), max) : 0, max, optional: false };
}

/** A max may lower a more general min, as where someone is not eligible. Any other clash is a mistake. */
function conflictIn(terms: readonly Term[]): Term | undefined {
  const most = amountsOf(terms, "max");
  return [...amountsOf(terms, "min"), ...amountsOf(terms, "ifAny")].find((least) =>
    most.some((it) => it.isShare === least.isShare && it.level <= least.level && it.number < least.number),
  );
}

function differences(limit: Required<CategoryLimit>, from: Required<CategoryLimit>): CategoryLimit {
  return Object.fromEntries(
    Object.entries(limit).filter(([field, value]) => value !== from[field as keyof CategoryLimit]),
  );
}

const MOST_COMPARED = 200;

/** "Femle" and "F" beside "Female" would each escape its limit. */
function doubtKinds({ kinds, name }: Trait, { problems }: MarketDraft): void {
  if (kinds.length === 0) problems.warn(NOWHERE, "idle-rule", `column ${quote(name)} is blank, so there is no mix`);
  if (kinds.length > MOST_COMPARED) return;
  for (const kind of kinds) {
    const slip = slipFor(
      kind.value,
      kinds.flatMap((other) => (other === kind ? [] : other.value)),
    );
    const isTwin = (other: Kind): boolean => other !== kind && (other.value === slip || areAlike(kind, other));
    const twin = kinds.find((other) => isTwin(other) && other.members.length >= kind.members.length);
    if (twin) problems.warn(kind.place, "similar-values", `${quote(kind.value)} and ${quote(twin.value)} count as two`);
  }
}
