// The definitions of markets with rules, word for word, on plain instance JSON. Slow on purpose: it shares nothing
// with the fast code. A matching is an array of `oracle.links`, and an end is "a" or "b".
export { randomRulesMarket } from "./rules-markets.js";

const ENDS = ["a", "b"];
const opposite = (end) => (end === "a" ? "b" : "a");
const same = (x, y) => x.a === y.a && x.b === y.b;

/** Without a list, everybody is first. */
function rankIn(preferences, id) {
  if (!preferences) return 1;
  const index = preferences.findIndex((tie) => [tie].flat().includes(id));
  return index === -1 ? undefined : index + 1;
}

export class RulesOracle {
  /** `{ kind: "a" | "slot" | "b" | "group", end, id, agent?, min, max, optional? }`; a slot is one limit per A-agent. */
  limits = [];
  /** The acceptable and the pinned pairs: `{ a, b, rank: { a, b }, pinned, limits: { a, b } }`. Unlisted is rank 0. */
  links = [];

  constructor(input) {
    this.input = input;
    const { groups = [], slots = [], pinned = [], forbidden = [] } = input;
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

    for (const a of input.a) {
      for (const b of input.b) {
        const pair = { a: a.id, b: b.id };
        const listOfB = this.groupOf(b.id)?.preferences ?? b.preferences;
        const [rankA, rankB] = [rankIn(a.preferences, b.id), rankIn(listOfB, a.id)];
        const isPinned = pinned.some((pin) => same(pin, pair));
        const isAcceptable = rankA && rankB && (a.preferences ?? listOfB) && !forbidden.some((no) => same(no, pair));
        if (!isAcceptable && !isPinned) continue;
        const at = (end) => this.limits.filter((limit) => limit.end === end && limit.counts(pair));
        const rank = { a: rankA ?? 0, b: rankB ?? 0 };
        this.links.push({ ...pair, rank, pinned: isPinned, limits: { a: at("a"), b: at("b") } });
      }
    }
  }

  groupOf(b) {
    return this.input.groups?.find(({ members }) => members.includes(b));
  }

  load(matching, limit) {
    return matching.filter((link) => link.limits[limit.end].includes(limit)).length;
  }

  /** The ids of the optional B-agents who have nobody. */
  cancelled(matching) {
    return this.limits.filter((limit) => this.isCancelled(matching, limit)).map(({ id }) => id);
  }

  isCancelled(matching, limit) {
    return limit.optional === true && this.load(matching, limit) === 0;
  }

  shortfall(matching, limit) {
    return this.isCancelled(matching, limit) ? 0 : Math.max(0, limit.min - this.load(matching, limit));
  }

  deficiency(matching) {
    return this.limits.reduce((sum, limit) => sum + this.shortfall(matching, limit), 0);
  }

  isValid(matching) {
    return (
      this.limits.every((limit) => this.load(matching, limit) <= limit.max) &&
      this.limits.every((limit) => !limit.optional || this.shortfall(matching, limit) === 0) &&
      this.links.every((link) => !link.pinned || matching.includes(link))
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
    for (const link of this.links.filter(({ pinned }) => !pinned)) {
      const withRoom = matchings.filter((matching) => ENDS.every((end) => this.hasRoom(matching, link, end)));
      matchings = matchings.concat(withRoom.map((matching) => [...matching, link]));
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
    return link.limits[end].filter((limit) => this.load(matching, limit) >= limit.max);
  }

  hasRoom(matching, link, end) {
    return this.fullLimits(matching, link, end).length === 0;
  }

  rivals(matching, link, end) {
    const full = this.fullLimits(matching, link, end);
    if (full.length === 0) return [];
    return matching.filter((rival) => !rival.pinned && full.every((limit) => rival.limits[end].includes(limit)));
  }

  /** Whether `end` of the unmatched `link` likes `rival` less. */
  likesLess(matching, link, end, rival) {
    if (end === "a") return rival.rank.a > link.rank.a;
    const members = this.groupOf(link.b)?.members ?? [];
    const hasOwnLists = this.input.b.some(({ id, preferences }) => preferences && members.includes(id));
    if (hasOwnLists) return rival.b === link.b && this.ranksLower(rival, link);
    const isMove =
      rival.a === link.a &&
      rival.rank.a > link.rank.a &&
      (this.hasRoom(matching, link, "a") || this.rivals(matching, link, "a").includes(rival));
    return isMove || this.ranksLower(rival, link);
  }

  /** Side B ranks those who gave no answer after all who did. */
  ranksLower(rival, link) {
    const isSilent = ({ a }) => this.input.a.find(({ id }) => id === a).responded === false;
    return isSilent(rival) === isSilent(link) ? rival.rank.b > link.rank.b : isSilent(rival);
  }

  rivalsLikedLess(matching, link, end) {
    return this.rivals(matching, link, end).filter((rival) => this.likesLess(matching, link, end, rival));
  }

  wants(matching, link, end) {
    return this.hasRoom(matching, link, end) || this.rivalsLikedLess(matching, link, end).length > 0;
  }

  blockingPairs(matching) {
    const cancelled = this.cancelled(matching);
    return this.links
      .filter((link) => !matching.includes(link) && !cancelled.includes(link.b))
      .filter((link) => ENDS.every((end) => this.wants(matching, link, end)));
  }

  isNeeded(matching, link, end, rival) {
    const left = rival.limits[end].filter((limit) => !link.limits[end].includes(limit));
    return [...rival.limits[opposite(end)], ...left].some((limit) => this.load(matching, limit) - 1 < limit.min);
  }

  /** The ends from which a blocking pair is justified. */
  justifiedFrom(matching, link) {
    return ENDS.filter(
      (end) =>
        !this.hasRoom(matching, link, end) &&
        this.rivalsLikedLess(matching, link, end).every((rival) => this.isNeeded(matching, link, end, rival)),
    );
  }

  unjustifiedPairs(matching) {
    return this.blockingPairs(matching).filter((link) => this.justifiedFrom(matching, link).length === 0);
  }

  criticalRelaxedStableMatchings() {
    return this.criticalMatchings().filter((matching) => this.unjustifiedPairs(matching).length === 0);
  }
}
