import { type Agent, findAgent, InputError } from "@crsm/core";
import { type ChangedPlaces, explain, type Explanation } from "@crsm/verify";
import { isChosen, mayGoAlong } from "../chosen.js";
import { changesIn, waitingPlacesIn } from "../derived.js";
import { type Result, soughtIn } from "../result.js";
import { Timetable } from "../timetable.js";
import { Catalogue } from "./catalogue.js";
import type { HandoutOptions } from "./columns.js";
import { LetterReasons } from "./letter-reasons.js";

/**
 * What one A-agent may be told. It names no other A-agent, and shows no other's list, rank or result.
 * Nor does it tell of anyone's category, who is kept apart, or who named whom.
 */
export interface Letter {
  readonly id: string;
  readonly email?: string;
  /** Best first. */
  readonly partners: readonly string[];
  /** "You got Art (1st choice)." */
  readonly result: string;
  /** Why not each better choice, with the place on its waiting list; and any minimum that is not met. */
  readonly reasons: readonly string[];
  /** "Art (3rd)" for each waiting list, best choice first. Absent if it is on none. */
  readonly waiting?: readonly string[];
  /** How the result differs from an earlier one, or that it does not. Absent if there is none, or it came late. */
  readonly change?: string;
}

export interface LetterOptions extends HandoutOptions {
  /** Addresses by id, as `readTables` gives them. */
  readonly emails?: Readonly<Record<string, string>>;
  /** Leaves out those who have the same places as in the earlier allocation. */
  readonly onlyChanged?: boolean;
}

const MOST_REASONS = 10;

/**
 * A letter for each A-agent, in input order.
 *
 * @throws InputError if the allocation is not valid, or the wording has an unknown key or placeholder.
 * @example
 * ```js
 * import { lettersOf, resultOf } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art", "Law"] }], b: [{ id: "Art", preferences: [] }, { id: "Law" }] };
 * const [letter] = lettersOf(resultOf(market, { pairs: [{ a: "Ana", b: "Law" }] }));
 * console.log(letter.result, letter.reasons[0]); // => You got Law (2nd choice). Art was not open to you.
 * ```
 */
export function lettersOf(result: Result, { emails = {}, onlyChanged, wording }: LetterOptions = {}): Letter[] {
  checkValid(result, "letters");
  if (onlyChanged && !result.kept) {
    const message = "without an earlier allocation, nobody has changed";
    throw new InputError([{ place: 'option "onlyChanged"', message, code: "bad-option" }]);
  }
  const writer = new LetterWriter(result, new Catalogue(wording));
  const changes = new Map(changesIn(result).map((change) => [change.id, change]));
  return result.matching.instance.a.ids.flatMap((id, agent) => {
    if (onlyChanged && !changes.has(id)) return [];
    return { id, ...(Object.hasOwn(emails, id) && { email: emails[id] }), ...writer.to(agent, changes.get(id)) };
  });
}

export function checkValid({ verdict }: Result, what: string): void {
  if (verdict.valid) return;
  throw new InputError([{ place: "", message: `only a valid allocation has ${what}`, code: "invalid-matching" }]);
}

class LetterWriter {
  private readonly reasons: LetterReasons;
  private readonly timetable: Timetable;

  constructor(
    private readonly result: Result,
    private readonly words: Catalogue,
  ) {
    this.reasons = new LetterReasons(result, words);
    this.timetable = new Timetable(result.matching.instance);
  }

  to(agent: Agent, change?: ChangedPlaces): Omit<Letter, "id"> {
    const { matching, kept } = this.result;
    const id = matching.instance.a.ids[agent];
    const explanation = explain(matching, "a", id, kept, { ...soughtIn(this.result), trades: false });
    const { partners } = explanation;
    const waiting = this.placesInLine(agent);
    const wasTold = kept && (kept.earlier.isLatecomer[agent] === 0 || kept.earlier.had[agent] > 0);
    const reasons = [...this.whyNothingBetter(agent, explanation, waiting), ...this.shortfalls(explanation)];
    return {
      partners: partners.map((partner) => partner.id),
      result: this.describePlaces(agent, partners),
      reasons: reasons.filter(Boolean),
      ...(waiting.size > 0 && { waiting: Array.from(waiting, ([name, rank]) => `${name} (${rank})`) }),
      ...(wasTold && { change: this.describeChange(change) }),
    };
  }

  /** In the order of the timetable, and with a rank only where there was a choice. */
  private describePlaces(person: Agent, partners: Explanation["partners"]): string {
    const [{ instance }, { words, timetable }] = [this.result.matching, this];
    if (partners.length === 0) return words.say("gotNothing");
    const ranks = new Map(partners.map(({ id, rank }) => [findAgent(instance.b, id), rank]));
    const places = timetable.inOrder([...ranks.keys()]);
    const describe = (place: Agent): string => {
      const [id, rank, period] = [instance.b.ids[place], ranks.get(place) ?? 0, timetable.when(place)];
      const name = timetable.nameOf(place);
      const hasPeriod = name !== id || (period !== "" && instance.notes?.isByPeriod === true);
      if (!isChosen(instance, person, rank) || mayGoAlong(instance, person))
        return hasPeriod ? words.say("placeIn", { name, period }) : id;
      return words.say(hasPeriod ? "choiceIn" : "choice", { name, period, rank: words.rank(rank) });
    };
    const periods = words.list(timetable.gapsOf(person, places));
    const got = words.say("got", { places: words.list(places.map(describe)) });
    return periods === "" ? got : `${got} ${words.say("gotNothingIn", { periods })}`.trim();
  }

  /** By the id of the B-agent, best choice first. */
  private placesInLine(agent: Agent): Map<string, string> {
    const [{ instance }, places] = [this.result.matching, waitingPlacesIn(this.result)];
    const { a, b } = instance;
    const inLine = new Map<string, string>();
    for (let edge = a.start[agent]; edge < a.start[agent + 1] && inLine.size <= MOST_REASONS; edge++)
      if (places[edge] > 0 && isChosen(instance, agent, a.rank[edge]))
        inLine.set(b.ids[b.agent[edge]], this.words.rank(places[edge]));
    return inLine;
  }

  private whyNothingBetter(agent: Agent, explanation: Explanation, waiting: ReadonlyMap<string, string>): string[] {
    const { words } = this;
    const { max, partners, missed, ruledOut = [], responded, isAheadOfResponders } = explanation;
    if (responded === false) {
      const cameLast = !isAheadOfResponders && missed.every((it) => it.reason !== "full" || it.isTakenByResponders);
      return [words.say(cameLast ? "noAnswerLast" : "noAnswer")];
    }
    const choices = [...missed, ...ruledOut.filter((it) => !this.timetable.isObvious(it))]
      .filter(({ rank }) => isChosen(this.result.matching.instance, agent, rank))
      .sort((x, y) => x.rank - y.rank);
    if (missed.length + ruledOut.length === 0)
      return partners.length < max ? [words.say(partners.length > 0 ? "noOtherChoices" : "noChoices")] : [];
    const told = choices.length > MOST_REASONS + 1 ? choices.slice(0, MOST_REASONS) : choices;
    const untold = [...waiting].filter(([name]) => !choices.some(({ id }) => id === name));
    return [
      ...told.map((choice) => {
        const [reason, rank] = [this.reasons.whyNot(choice, explanation), waiting.get(choice.id)];
        return rank === undefined || !reason ? reason : `${reason} ${words.say("waiting", { rank })}`.trim();
      }),
      ...untold.map(([name, rank]) => words.say("waitingFor", { name, rank })),
      told === choices ? "" : words.say("laterChoices", { count: choices.length - told.length }),
      missed.some(({ id, reason }) => waiting.has(id) && reason !== "overridden")
        ? this.whyWaitingMayNotHelp(explanation)
        : "",
    ];
  }

  /** A waiting list passes over someone who would leave a minimum short. */
  private whyWaitingMayNotHelp({ partners }: Explanation): string {
    const { b } = this.result.matching.instance;
    const isAtMin = (agent: Agent): boolean => this.reasons.taken[agent] <= b.min[agent];
    const others = this.words.list(partners.flatMap(({ id }) => (isAtMin(findAgent(b, id)) ? id : [])));
    return others && this.words.say("waitingNeeded", { others });
  }

  private shortfalls({ min, partners, shortSlots = [] }: Explanation): string[] {
    const { words } = this;
    return [
      // "You did not get a place" says all there is of a minimum of one.
      partners.length < min && min > 1 ? words.say("tooFew", { places: words.places(min) }) : "",
      ...shortSlots.map(({ slot, matched, min }) => words.say("tooFewIn", { period: slot, has: matched, needs: min })),
    ];
  }

  /** The cause may be another person, so a letter does not give it. */
  private describeChange(change?: ChangedPlaces): string {
    if (!change) return this.words.say("unchanged");
    const [from, to] = [this.words.list(change.from), this.words.list(change.to)];
    return this.words.say(!from ? "gained" : !to ? "lost" : "moved", { from, to });
  }
}
