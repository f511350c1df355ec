// The words for who goes with whom.
import type { Explanation, MissedChoice, RuledOutChoice } from "@crsm/verify";
import type { Share } from "../mix.js";
import { type Result, soughtIn } from "../result.js";
import type { Finding } from "./finding.js";
import { counted, figure, listed, percent, score } from "./phrases.js";

/** The wishes that are met, and what the rules cost. */
export function onPeople(result: Result): Finding[] {
  const { verdict, nouns, withoutPeopleRules: free } = result;
  const findings: Finding[] = [];
  if (verdict.wishes) {
    const { made, unmet } = verdict.wishes;
    const met = made - unmet.length;
    const text = `Of ${counted(made, nouns.a)} who named friends, ${figure(met)} (${percent(met, made)}) ${met === 1 ? "is" : "are"} with one of them.`;
    findings.push({ topic: "wishes", tone: "neutral", text });
  }
  if (!free) return findings;
  const [pairs, firsts] = [free.size - verdict.size, free.firstChoices - (verdict.a.bestRankProfile.at(0) ?? 0)];
  const ranks = pairs === 0 ? verdict.a.rankSum - free.rankSum : 0;
  const higher = soughtIn(result).objective && (free.totalScore ?? 0) - (verdict.scores?.total ?? 0);
  const gains = [
    pairs > 0 && counted(pairs, "more pair"),
    higher === undefined && firsts > 0 && `${figure(firsts)} more with a first choice`,
    higher === undefined && ranks > 0 && `choices that are better by ${counted(ranks, "rank")} in all`,
    higher !== undefined && higher > 0 && `a total score that is higher by ${score(higher)}`,
  ].filter((gain) => gain !== false);
  const none = `no more pairs, and ${higher === undefined ? "no more with a first choice" : "no higher total score"}`;
  const has = gains.length > 0 ? listed(gains) : none;
  const text = `An allocation made without the rules on who goes with whom has ${has}.`;
  return [...findings, { topic: "price", tone: "neutral", text }];
}

/** Why not a choice, if one of these rules is the reason. It is for the committee, and names people and categories. */
export function whyByPeople(choice: MissedChoice | RuledOutChoice, { side, id }: Explanation): string | undefined {
  const [who, where] = side === "a" ? [id, choice.id] : [choice.id, id];
  if (!("reason" in choice)) {
    if (choice.team && side === "a")
      return `is no better for the team of ${figure(choice.team)} as a whole, or one of them has no room for it.`;
    const limit = lacksRoom(choice, who, where);
    return limit && `is ruled out, as ${limit}.`;
  }
  switch (choice.reason) {
    case "not-accepted":
      return choice.notForTeam && `is ruled out, as a teammate of ${who} cannot have ${where}.`;
    case "closed":
      if (choice.category === undefined) return undefined;
      return choice.cancelled
        ? `is ruled out, as ${where} takes none from ${choice.category} or at least ${figure(choice.cancelled.min)}, and has none.`
        : `is ruled out, as ${where} takes nobody from ${choice.category}.`;
    case "full": {
      if (choice.team && side === "b") return `is in a team of ${figure(choice.team)} that would not come.`;
      const limit = lacksRoom(choice, who, where);
      if (limit) return `is ruled out, as ${limit}${choice.theirRank > 1 || choice.hasWorse ? NOBODY_GIVES_WAY : ""}.`;
      return choice.hasWorse && `is full${NOBODY_GIVES_WAY}.`;
    }
    default:
      return undefined;
  }
}

const NOBODY_GIVES_WAY = ", and those who are ranked lower cannot make room";

function lacksRoom(
  { category, apart, team }: Omit<RuledOutChoice, "partners">,
  who: string,
  where: string,
): string | undefined {
  if (apart) return `${team ? `the team of ${who}` : who} is kept apart from ${listed(apart)}, who has ${where}`;
  if (category !== undefined)
    return `${where} has no room for ${team ? "the team's members" : "more"} from ${category}`;
  return team === undefined ? undefined : `${where} has no room for a team of ${figure(team)}`;
}

/** "in a team with Bo", "named Cy and is with them". */
export function notesOnCompany({ teammates, friends }: Explanation): string[] {
  const company =
    friends &&
    (friends.with.length === 0
      ? "is not with them"
      : `is with ${friends.with.length < friends.named.length ? listed(friends.with) : "them"}`);
  const wish = friends && `named ${listed(friends.named)} and ${company ?? ""}`;
  return [teammates && `in a team with ${listed(teammates)}`, wish].filter((note) => note !== undefined);
}

/** "8 to 12", "none or at least 2". It is empty if there is no limit. */
export function describeLimit({ min, max, optional }: Share): string {
  if (max === Infinity && min === 0) return "";
  const range =
    max === Infinity
      ? `at least ${figure(min)}`
      : min === 0
        ? `at most ${figure(max)}`
        : min === max
          ? `exactly ${figure(max)}`
          : `${figure(min)} to ${figure(max)}`;
  return optional ? `none or ${range}` : range;
}
