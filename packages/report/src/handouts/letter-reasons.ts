// Why not a better choice, as a parent is told. The committee's report has the full reasoning.
import { findAgent, type Instance } from "@crsm/core";
import type { Explanation, Full, MissedChoice, RuledOutChoice } from "@crsm/verify";
import { isChosen, mayGoAlong } from "../chosen.js";
import { placesTaken } from "../mix.js";
import type { Result } from "../result.js";
import type { Catalogue } from "./catalogue.js";

/** It tells of no other person and no category, and gives one sentence for all the rules on who goes with whom. */
export class LetterReasons {
  private readonly instance: Instance;
  readonly taken: Int32Array;
  private readonly firsts: Float64Array;

  constructor(
    { matching }: Result,
    private readonly words: Catalogue,
  ) {
    this.instance = matching.instance;
    this.taken = placesTaken(matching);
    this.firsts = firstChoicesOf(matching.instance);
  }

  whyNot(choice: MissedChoice | RuledOutChoice, { partners }: Explanation): string {
    const [{ words }, name] = [this, choice.id];
    if (!("reason" in choice)) {
      const others = words.list(choice.partners.map(({ id }) => id));
      if (choice.category ?? choice.apart ?? choice.team ?? choice.group) return this.byTheRules(name);
      return words.say(choice.slot === undefined ? "placedAhead" : "clashes", { name, others });
    }
    switch (choice.reason) {
      case "not-accepted":
        return choice.notForTeam ? this.byTheRules(name) : words.say("notOpen", { name });
      case "closed":
        if (choice.category !== undefined) return this.byTheRules(name);
        return choice.cancelled
          ? words.say("cancelled", { name, count: Math.max(1, choice.cancelled.min) })
          : words.say("closed", { name });
      case "full":
        return this.whyFull(choice);
      case "overridden": {
        // Whom a category's minimum needs would tell who is in it.
        const own = choice.lowerQuotas.filter((it) => it.side === "b" && !it.isGroup && it.category === undefined);
        const others = words.list(partners.flatMap(({ id }) => (own.some((it) => it.id === id) ? id : [])));
        return others ? words.say("needed", { name, others }) : this.byTheRules(name);
      }
      case "friends":
        return this.byTheRules(name);
      case "balance":
        return words.say("evenSizes", { name });
      case "announced":
        return words.say("announced", { name });
      case "unjustified":
        return words.say("notGiven", { name });
    }
  }

  private byTheRules(name: string): string {
    return this.words.say("byTheRules", { name });
  }

  private whyFull({ id: name, group, category, apart, team, cutoff, theirRank, pinned }: MissedChoice & Full): string {
    const [{ words }, agent] = [this, findAgent(this.instance.b, name)];
    const [max, firsts] = [this.instance.b.max[agent], this.firsts[agent]];
    const isByPeople = (category ?? apart ?? team) !== undefined;
    if (this.taken[agent] < max) return isByPeople ? this.byTheRules(name) : words.say("sharedFull", { name });
    const full =
      firsts > max
        ? words.say("sought", { name, places: words.places(max), count: firsts })
        : words.say("full", { name, count: max });
    const isByPriority = !isByPeople && group === undefined && !pinned && cutoff > 0 && theirRank > cutoff;
    return isByPriority ? `${full} ${words.say("priority")}`.trim() : full;
  }
}

/** How many people put each B-agent first. It is NaN where one of them may only have gone along with a team. */
function firstChoicesOf(instance: Instance): Float64Array {
  const { a, b, rules } = instance;
  const firsts = new Float64Array(b.count);
  for (let agent = 0; agent < a.count; agent++) {
    if (!isChosen(instance, agent, 1)) continue;
    const people = mayGoAlong(instance, agent) ? NaN : (rules?.people?.size?.[agent] ?? 1);
    for (let edge = a.start[agent]; edge < a.start[agent + 1] && a.rank[edge] <= 1; edge++)
      if (a.rank[edge] === 1) firsts[b.agent[edge]] += people;
    for (let i = a.oneWay.start[agent]; i < a.oneWay.start[agent + 1] && a.oneWay.rank[i] === 1; i++)
      firsts[a.oneWay.other[i]] += people;
  }
  return firsts;
}
