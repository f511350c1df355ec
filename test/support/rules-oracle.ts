// The definitions of markets with rules, word for word, on plain instance JSON. Slow on purpose: it shares nothing
// with the fast code. A matching is an array of `oracle.links`, and an end is "a" or "b".
export { randomRulesMarket } from "./rules-markets.js";

const ENDS = ["a", "b"];
const without = (all, some) => all.filter((it) => !some.includes(it));
const same = (x, y) => x.a === y.a && x.b === y.b;

/** Without a list, everybody is first. */
function rankIn(preferences, id) {
  if (!preferences) return 1;
  const index = preferences.findIndex((tie) => [tie].flat().includes(id));
  return index === -1 ? undefined : index + 1;
}

export class RulesOracle {
  /** `{ kind: "a" | "slot" | "b" | "group" | "category" | "apart", end, id, agent?, min, max, optional? }`; a slot is one limit per A-agent. */
  limits = [];
  /** The acceptable and the pinned pairs: `{ a, b, rank: { a, b }, pinned, limits: { a, b } }`. Unlisted is rank 0. */
  links = [];

  constructor(input) {
    this.input = input;
    const { groups = [], slots = [], pinned = [], forbidden = [], categories = [], apart = [] } = input;
    const add = (kind, end, { id, min = 0, max }, defaultMax, more) =>
      this.limits.push({ kind, end, id, min, max: max ?? defaultMax, ...more });
    for (const a of input.a) {
      add("a", "a", a, 1, { counts: (pair) => pair.a === a.id });
      for (const slot of slots) {
        add("slot", "a", slot, 1, { agent: a.id, counts: (pair) => pair.a === a.id && slot.members.includes(pair.b) });
      }
    }
    for (const b of input.b) add("b", "b", b, 1, { optional: b.optional === true, counts: (pair) => pair.b === b.id });
    for (const group of groups) add("group", "b", group, Infinity, { counts: ({ b }) => group.members.includes(b) });

    for (const b of input.b) {
      const within = (members) => ({ agent: b.id, counts: (pair) => pair.b === b.id && members.includes(pair.a) });
      for (const category of categories) {
        const own = b.categories?.[category.id] ?? {};
        const { min = 0, max = Infinity, optional } = { ...category, ...own };
        const limit = { id: category.id, min: optional ? (min > 1 ? min : 0) : (own.min ?? Math.min(min, max)), max };
        add("category", "b", limit, max, { optional: optional === true && min > 1, ...within(category.members) });
      }
      for (const list of apart) add("apart", "b", { id: String(list) }, 1, within(list));
    }

    for (const a of input.a) {
      const goesAlong = this.teamOf(a.id).length > 1 && !a.preferences?.length;
      for (const b of input.b) {
        const pair = { a: a.id, b: b.id };
        const listOfB = this.groupOf(b.id)?.preferences ?? b.preferences;
        const [rankA, rankB] = [goesAlong ? 1 : rankIn(a.preferences, b.id), rankIn(listOfB, a.id)];
        const isPinned = pinned.some((pin) => same(pin, pair));
        const isAcceptable =
          rankA && rankB && (goesAlong || (a.preferences ?? listOfB)) && !forbidden.some((no) => same(no, pair));
        if (!isAcceptable && !isPinned) continue;
        const at = (end) => this.limits.filter((limit) => limit.end === end && limit.counts(pair));
        const rank = { a: rankA ?? 0, b: rankB ?? 0 };
        this.links.push({ ...pair, rank, size: a.size ?? 1, pinned: isPinned, limits: { a: at("a"), b: at("b") } });
      }
    }
    for (const link of this.links)
      link.team = this.links.filter(({ a, b }) => b === link.b && this.teamOf(link.a).includes(a));
    this.links = this.links.filter(({ a, team }) => team.length === this.teamOf(a).length);
    for (const link of this.links) link.pinned = link.team.some((it) => it.pinned);
  }

  /** An A-agent and its teammates. */
  teamOf(id) {
    let team = [id];
    for (let known = 0; known < team.length;) {
      known = team.length;
      team = [
        ...new Set([
          ...team,
          ...(this.input.together ?? []).filter((list) => list.some((it) => team.includes(it))).flat(),
        ]),
      ];
    }
    return team;
  }

  /** The A-agents who named friends, and are with none. */
  unmetWishes(matching) {
    const share = (x, y) => matching.some(({ a, b }) => a === x && matching.some((it) => same(it, { a: y, b })));
    return this.input.a
      .filter(({ id, friends = [] }) => friends.length > 0 && !friends.some((it) => share(id, it)))
      .map(({ id }) => id);
  }

  groupOf(b) {
    return this.input.groups?.find(({ members }) => members.includes(b));
  }

  load(matching, limit) {
    const places = (link) => (limit.end === "a" || limit.kind === "apart" ? 1 : link.size);
    return matching.reduce((sum, link) => sum + (link.limits[limit.end].includes(limit) ? places(link) : 0), 0);
  }

  /** The ids of the optional B-agents who have nobody. */
  cancelled(matching) {
    return this.limits.filter((limit) => limit.kind === "b" && this.isCancelled(matching, limit)).map(({ id }) => id);
  }

  isCancelled(matching, limit) {
    return limit.optional === true && this.load(matching, limit) === 0;
  }

  shortfall(matching, limit) {
    const host = limit.kind === "category" ? this.limits.find(({ id }) => id === limit.agent) : limit;
    return this.isCancelled(matching, limit) || this.isCancelled(matching, host)
      ? 0
      : Math.max(0, limit.min - this.load(matching, limit));
  }

  deficiency(matching) {
    return this.limits.reduce((sum, limit) => sum + this.shortfall(matching, limit), 0);
  }

  isValid(matching) {
    return (
      this.limits.every((limit) => this.load(matching, limit) <= limit.max) &&
      this.limits.every((limit) => !limit.optional || this.shortfall(matching, limit) === 0) &&
      this.links.every((link) => !link.pinned || matching.includes(link)) &&
      matching.every(({ team }) => team.every((link) => matching.includes(link)))
    );
  }

  /** Pairs `{ a, b }` as links, or `undefined` if they are no valid matching. */
  matchingOf(pairs) {
    const matching = this.links.filter((link) => pairs.some((pair) => same(pair, link)));
    return matching.length === pairs.length && this.isValid(matching) ? matching : undefined;
  }

  /** Every valid matching. */
  allMatchings() {
    if (this.all) return this.all;
    let matchings = [this.links.filter((link) => link.pinned)];
    for (const link of this.links.filter((it) => !it.pinned && it === it.team[0])) {
      const withRoom = matchings.filter((matching) => ENDS.every((end) => this.hasRoom(matching, link, end)));
      matchings = matchings.concat(withRoom.map((matching) => [...matching, ...link.team]));
    }
    return (this.all = matchings.filter((matching) => this.isValid(matching)));
  }

  leastDeficiency() {
    return (this.least ??= this.allMatchings().reduce((least, m) => Math.min(least, this.deficiency(m)), Infinity));
  }

  isCritical(matching) {
    return this.deficiency(matching) === this.leastDeficiency();
  }

  criticalMatchings() {
    return this.allMatchings().filter((matching) => this.isCritical(matching));
  }

  /** Whether no matching in which the same B-agents run has less deficiency. */
  isCriticalAmongRunning(matching) {
    const [cancelled, deficiency] = [String(this.cancelled(matching)), this.deficiency(matching)];
    return this.allMatchings().every(
      (m) => this.deficiency(m) >= deficiency || String(this.cancelled(m)) !== cancelled,
    );
  }

  fullLimits(matching, link, end) {
    return [...new Set(link.team.flatMap(({ limits }) => limits[end]))].filter(
      (limit) => this.load([...matching, ...link.team], limit) > limit.max,
    );
  }

  hasRoom(matching, link, end) {
    return this.fullLimits(matching, link, end).length === 0;
  }

  /** The sets of unpinned pairs that would make room at one end: one team's, or at the B-end for a team any number's. */
  waysToMakeRoom(matching, link, end) {
    const teams = matching.filter((it) => !it.pinned && it === it.team[0]).map(({ team }) => team);
    const isAlone = link.team.length === 1 && link.size === 1;
    const sets =
      end === "a" || isAlone
        ? teams
        : teams.reduce((all, team) => all.flatMap((set) => [set, [...set, ...team]]), [[]]);
    return sets.filter((set) => this.hasRoom(without(matching, set), link, end));
  }

  rivals(matching, link, end) {
    return this.hasRoom(matching, link, end) ? [] : [...new Set(this.waysToMakeRoom(matching, link, end).flat())];
  }

  /** Whether `end` of the unmatched `link` likes `rival` less. */
  likesLess(matching, link, end, rival) {
    const sum = ({ team }) => team.reduce((total, { rank, size }) => total + rank.a * size, 0);
    if (end === "a") return sum(rival) > sum(link);
    const isLower = rival.team.some((worst) => link.team.every((member) => this.ranksLower(worst, member)));
    const members = this.groupOf(link.b)?.members ?? [];
    const hasOwnLists = this.input.b.some(({ id, preferences }) => preferences && members.includes(id));
    if (hasOwnLists || !members.includes(rival.b)) return rival.b === link.b && isLower;
    const isMove =
      rival.team.some(({ a }) => a === link.a) &&
      sum(rival) > sum(link) &&
      (this.hasRoom(matching, link, "a") || this.rivals(matching, link, "a").includes(rival));
    return isMove || isLower;
  }

  /** Side B ranks those who gave no answer after all who did. */
  ranksLower(rival, link) {
    const isSilent = ({ a }) => this.input.a.find(({ id }) => id === a).responded === false;
    return isSilent(rival) === isSilent(link) ? rival.rank.b > link.rank.b : isSilent(rival);
  }

  /** The ways in which an end with no room would be glad to make some. */
  waysLiked(matching, link, end) {
    return this.waysToMakeRoom(matching, link, end).filter((set) =>
      set.every((rival) => this.likesLess(matching, link, end, rival)),
    );
  }

  rivalsLikedLess(matching, link, end) {
    return this.hasRoom(matching, link, end) ? [] : [...new Set(this.waysLiked(matching, link, end).flat())];
  }

  wants(matching, link, end) {
    return this.hasRoom(matching, link, end) || this.waysLiked(matching, link, end).length > 0;
  }

  /** A team blocks as one, under the name of the member who is written first. */
  blockingPairs(matching) {
    const isFirst = ({ a, team }) =>
      team.length === 1 || a === this.input.together.flat().find((id) => team.some((it) => it.a === id));
    const isOpen = ({ team }) =>
      team.every(({ limits }) => limits.b.every((limit) => !this.isCancelled(matching, limit)));
    return this.links
      .filter((link) => !matching.includes(link) && isFirst(link) && isOpen(link))
      .filter((link) => ENDS.every((end) => this.wants(matching, link, end)));
  }

  /** Whether a min needs one of the `rivals` that this end would drop, or at the A-end a wish does. */
  areNeeded(matching, link, end, rivals) {
    const [left, after] = [without(matching, rivals), [...without(matching, rivals), ...link.team]];
    const fallsShort = (limit) =>
      this.load(limit.end === end ? after : left, limit) < Math.min(limit.min, this.load(matching, limit));
    const losesWish = () => without(this.unmetWishes(after), this.unmetWishes(matching)).length > 0;
    return this.limits.some(fallsShort) || (end === "a" && losesWish());
  }

  /** The ends from which a blocking pair is justified. */
  justifiedFrom(matching, link) {
    return ENDS.filter(
      (end) =>
        !this.hasRoom(matching, link, end) &&
        this.waysLiked(matching, link, end).every((rivals) => this.areNeeded(matching, link, end, rivals)),
    );
  }

  unjustifiedPairs(matching) {
    return this.blockingPairs(matching).filter((link) => this.justifiedFrom(matching, link).length === 0);
  }

  criticalRelaxedStableMatchings() {
    return this.criticalMatchings().filter((matching) => this.unjustifiedPairs(matching).length === 0);
  }
}
