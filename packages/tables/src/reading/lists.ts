import { type Agent, NONE, quote } from "@crsm/core";
import { isNoAnswer } from "../cells/text.js";
import type { Place } from "../problems.js";
import type { Roster } from "../table/roster.js";
import type { MarketDraft } from "./market.js";
import { VETO } from "./values.js";

/** One agent's preferences, while they are being read. */
export class ListWriter {
  entries = { others: [] as Agent[], keys: [] as number[] };
  /** Whether any cell said anything, be it only a 0 or a veto. */
  isAnswered = false;
  private readonly number: number;

  constructor(
    private readonly market: MarketDraft,
    private readonly own: Roster,
    private readonly other: Roster,
    readonly agent: Agent,
  ) {
    this.number = market.listCount++;
  }

  /** Takes a choice by its name, and drops the repeats and the non-answers. */
  addName(name: string, key: number, place: Place): void {
    const { market, other } = this;
    if (other.has(name) || !isNoAnswer(name)) return this.addOnce(other.resolve(name, place), key, () => place);
    this.isAnswered = true;
    market.problems.warn(place, "no-answer", () => `${quote(name)} was read as a blank`);
  }

  /** The list must be finished before another begins. */
  addOnce(chosen: Agent, key: number, placeOf: () => Place): void {
    const { market, own, other } = this;
    if (chosen === NONE) return;
    if (other.lastListedIn[chosen] !== this.number) {
      other.lastListedIn[chosen] = this.number;
      return this.add(chosen, key);
    }
    const describe = (): string =>
      `${quote(own.ids[this.agent])} lists ${quote(other.ids[chosen])} again, and the first counts`;
    market.problems.warn(placeOf(), "repeated-choice", describe);
  }

  /** A large form's lists are kept long, so each gives back its spare room, and shares its keys with the one `before`. */
  pack(before?: ListWriter): void {
    const [{ others, keys }, shared = []] = [this.entries, before?.entries.keys];
    const isShared = shared.length === keys.length && keys.every((key, i) => key === shared[i]);
    this.entries = { others: others.slice(), keys: isShared ? shared : keys.slice() };
  }

  /** A key of NaN lists nothing. */
  add(chosen: Agent, key: number): void {
    if (chosen === NONE || this.agent === NONE || Number.isNaN(key)) return;
    this.isAnswered = true;
    if (key !== VETO) {
      this.entries.others.push(chosen);
      this.entries.keys.push(key);
    } else if (this.own === this.market.a) (this.market.vetoes[this.agent] ??= []).push(chosen);
  }

  /** A B-agent that leaves its list blank has no preference. It would be odd for it to refuse everybody. */
  finish(place: Place): void {
    const { market, own, agent } = this;
    if (agent === NONE) return;
    if (this.isAnswered || own === market.a) own.lists[agent] = this.entries;
    else if (own === market.b) market.blankLists.set(agent, place);
  }
}
