// What each sentence of a summary, an explanation or a letter claims, judged by brute force. The nouns are "student"
// and "course". A check is given the facts, and then what its pattern captured.
import { compareQuality } from "@crsm/core";

const sum = (numbers) => numbers.reduce((x, y) => x + y, 0);

/** A valid matching of the oracle, with all that sentences say of it. `side` is the one whose ranks were optimised. */
export class Facts {
  constructor(oracle, links, side = "a", objective = "total") {
    Object.assign(this, { oracle, links, side, objective });
    this.all = oracle.allMatchings();
    this.deficiency = oracle.deficiency(links);
    this.blocking = oracle.blockingPairs(links);
    this.isOneSided = oracle.links.every((x) => this.isSilent(x.a) || x.rank.b <= 1);
  }

  isSilent = (id) => this.oracle.input.a.find((agent) => agent.id === id)?.responded === false;
  held = (id, links = this.links) => links.filter((link) => link.a === id || link.b === id);
  link = (x, y) => this.oracle.links.find((link) => [link.a, link.b].includes(x) && [link.a, link.b].includes(y));
  limit = (id) => this.oracle.limits.find((limit) => limit.id === id && limit.agent === undefined);
  mix = (b, id) => this.oracle.limits.find((limit) => limit.id === id && limit.agent === b);
  places = (links) => sum(links.map(({ size }) => size));
  load = (limit, links = this.links) => this.oracle.load(links, limit);
  silentPlaces = (links) => links.filter(({ a }) => this.isSilent(a)).length;
  guaranteed = () => this.oracle.criticalRelaxedStableMatchings();

  ranks(links, side = this.side) {
    return links
      .filter(({ a }) => side === "b" || !this.isSilent(a))
      .flatMap(({ rank, size }) => Array(side === "a" ? size : 1).fill(rank[side]))
      .filter(Boolean);
  }

  profile(links, side) {
    return Array.from({ length: 9 }, (_, i) => this.ranks(links, side).filter((rank) => rank === i + 1).length);
  }

  hasBetterChoices(links) {
    return (
      compareQuality({ ranks: this.profile(links) }, { ranks: this.profile(this.links) }, ["ranks"], this.objective) < 0
    );
  }

  spread(links, side = this.side) {
    return sum(this.oracle.input[side].map(({ id, size = 1 }) => size * this.held(id, links).length ** 2));
  }

  /** The value of every criterion that a lottery comes after. */
  standing(links) {
    const { oracle } = this;
    const tieBreaks = [
      sum(oracle.limits.map((limit) => oracle.shortfall(links, limit) ** 2)),
      new Set(links.filter(({ a, rank }) => rank.a === 1 && !this.isSilent(a)).map(({ a }) => a)).size,
    ];
    const objectives = [
      oracle.deficiency(links),
      links.length,
      this.silentPlaces(links),
      this.spread(links, "a"),
      oracle.unmetWishes(links).length,
    ];
    return String([objectives, this.profile(links, "a"), this.isOneSided && tieBreaks]);
  }
}

const hasNoPrice = (facts, prices, rival) =>
  (!prices.includes("fewer pairs") || rival.length >= facts.links.length) &&
  (!prices.includes("fewer places") || facts.places(rival) >= facts.places(facts.links)) &&
  (!prices.includes("wishes") ||
    facts.oracle.unmetWishes(rival).length <= facts.oracle.unmetWishes(facts.links).length) &&
  (!prices.includes("no answer") || facts.silentPlaces(rival) <= facts.silentPlaces(facts.links)) &&
  (!prices.includes("less evenly") || facts.spread(rival) <= facts.spread(facts.links)) &&
  (!prices.includes("minimums") || facts.oracle.deficiency(rival) <= facts.deficiency);

/** Those with no place, with too few, the cancelled, and the courses and groups below a minimum, where there are any. */
function needingAttention(f) {
  const { input, limits } = f.oracle;
  const short = limits.filter((limit) => f.oracle.shortfall(f.links, limit) > 0);
  const isShort = ({ id }) => short.some((limit) => limit.kind !== "group" && (limit.agent ?? limit.id) === id);
  return [
    input.a.filter(({ id, max = 1 }) => max > 0 && f.held(id).length === 0),
    input.a.filter((agent) => f.held(agent.id).length > 0 && isShort(agent)),
    f.oracle.cancelled(f.links),
    input.b.filter(isShort),
    short.filter(({ kind }) => kind === "group"),
  ]
    .map(({ length }) => length)
    .filter(Boolean);
}

export const IN_SUMMARIES = [
  [
    /^Placed (\d+) of .*: (\d+) pairs?/,
    (f, placed, size) => new Set(f.links.map(({ a }) => a)).size === +placed && f.links.length === +size,
  ],
  [
    /^(\d+) students? gave no answer/,
    (f, count) => f.oracle.input.a.filter(({ id }) => f.isSilent(id)).length === +count,
  ],
  [
    /^Needs attention: (.*)\.$/,
    (f, items) => String(items.split(/, | and /).map((it) => parseInt(it))) === String(needingAttention(f)),
  ],
  [/^(No|\d+) courses? (?:is|are) cancelled/, (f, count) => f.oracle.cancelled(f.links).length === (+count || 0)],
  [
    /^(\d+) students? .* got a first choice/,
    (f, count) => f.oracle.input.a.filter(({ id }) => f.ranks(f.held(id), "a").includes(1)).length === +count,
  ],
  [
    /^(\d+) got none of their top three/,
    (f, count) =>
      f.oracle.input.a.filter(({ id }) => !f.isSilent(id) && !f.ranks(f.held(id), "a").some((rank) => rank <= 3))
        .length >= +count,
  ],
  [
    /^The mean rank is ([\d.]+), and the worst is (\d)/,
    (f, mean, worst) => {
      const ranks = f.ranks(f.links, "a");
      return Math.abs(sum(ranks) / ranks.length - mean) < 0.002 && Math.max(...ranks) === +worst;
    },
  ],
  [
    /^The mean rank that courses give is ([\d.]+)/,
    (f, mean) => Math.abs(sum(f.ranks(f.links)) / f.ranks(f.links).length - mean) < 0.002,
  ],
  [
    /^No allocation gives better choices.* without (.*)/,
    (f, prices) => !f.all.some((it) => f.hasBetterChoices(it) && hasNoPrice(f, prices, it)),
  ],
  [
    /^No allocation with these guarantees and as many pairs gives better choices(.*)/,
    (f, prices) => !f.guaranteed().some((it) => f.hasBetterChoices(it) && hasNoPrice(f, `fewer pairs ${prices}`, it)),
  ],
  [
    /no (critical )?allocation with as many pairs has a mean below ([\d.]+)\.$/i,
    (f, isCritical, bound) =>
      (isCritical ? f.oracle.criticalMatchings() : f.all).every(
        (it) => it.length !== f.links.length || sum(f.ranks(it)) >= bound * f.ranks(it).length - 1e-9,
      ),
  ],
  [
    /^Of (\d+) students? who named friends, (\d+) /,
    (f, made, met) => f.oracle.unmetWishes([]).length === +made && f.oracle.unmetWishes(f.links).length === made - met,
  ],
  [
    /^(\w+) needs (\d+) from (\w+), and (none|\d+) chose it/,
    (f, b, min, id, count) => {
      const { members } = f.oracle.input.categories.find((it) => it.id === id);
      const chose = f.oracle.input.a.filter(
        (a) => members.includes(a.id) && (a.preferences?.length ? a.preferences.flat().includes(b) : f.link(a.id, b)),
      );
      return f.mix(b, id).min === +min && sum(chose.map(({ size = 1 }) => size)) === (+count || 0);
    },
  ],
  [/so the minimums fall short by (\d+) whatever/, (f, places) => f.oracle.leastDeficiency() >= places],
  [/^There are no minimums/, (f) => f.oracle.limits.every(({ min }) => min === 0)],
  [/^Every minimum is met/, (f) => f.deficiency === 0],
  [
    /^The minimums fall short by (\d+) places?, and no allocation does better/,
    (f, short) => f.deficiency === +short && f.oracle.isCritical(f.links),
  ],
  [
    /^The minimums fall short by (\d+) places?, while another .*(?:meets them all|by only (\d+))/,
    (f, short, better = 0) => f.deficiency === +short && f.all.some((it) => f.oracle.deficiency(it) === +better),
  ],
  [/^The minimums fall short by (\d+) places?\.$/, (f, short) => f.deficiency === +short],
  [/^Not critical/, (f) => !f.oracle.isCritical(f.links)],
  [/^No allocation does better with the same courses running/, (f) => f.oracle.isCriticalAmongRunning(f.links)],
  [
    /^It is not proven that none does better(?:.*at least (\d+) cannot)?/,
    (f, least = 0) => f.oracle.leastDeficiency() >= least,
  ],
  [/so (\d+) places? stays? empty whatever is done/, (f, places) => f.oracle.leastDeficiency() >= places],
  [
    /^(?:The group )?(\w+)(?: in (\w+))? has (\d+) and needs (\d+)/,
    (f, id, slot, load, min) => {
      const limit = slot ? (f.mix(id, slot) ?? f.mix(slot, id)) : f.limit(id);
      return f.load(limit) === +load && limit.min === +min;
    },
  ],
  [/^Stable/, (f) => f.blocking.length === 0],
  [
    /^Relaxed-stable.*: (\d+) pref/,
    (f, count) => f.blocking.length === +count && f.oracle.unjustifiedPairs(f.links).length === 0,
  ],
  [/^Not relaxed-stable/, (f) => f.oracle.unjustifiedPairs(f.links).length > 0],
  [
    /^No minimum justifies (\d+) of (\d+)/,
    (f, some, all) => f.oracle.unjustifiedPairs(f.links).length === +some && f.blocking.length === +all,
  ],
  [/^(\w+) and (\w+) would both rather have each other/, (f, a, b) => f.blocking.includes(f.link(a, b))],
  [
    /^That is proven to be the fewest/,
    (f) => f.guaranteed().every((it) => f.oracle.blockingPairs(it).length >= f.blocking.length),
  ],
  [
    /^No allocation with these guarantees has more pairs/,
    (f) => f.guaranteed().every((it) => it.length <= f.links.length),
  ],
  [
    /^No allocation with so few overridden/,
    (f) =>
      f
        .guaranteed()
        .every((it) => it.length <= f.links.length || f.oracle.blockingPairs(it).length > f.blocking.length),
  ],
  [/^The size is within .* bound, (\d+)/, (f, bound) => f.guaranteed().every((it) => it.length <= bound)],
  // These are about the run, not the market.
  [
    /^(The search was still gaining|Not proven optimal|These are not proven|An allocation made without the rules)/,
    () => true,
  ],
];

/** The matchings that give the agent the choice that the sentence is about. */
const withChoice = (f) => f.all.filter((it) => it.includes(f.pair));
const fullAt = (f, end) => f.oracle.fullLimits(f.links, f.pair, end);
/** A sentence that a B-agent is full is not about its mix. A row with a size is there so many times. */
const holders = (f) =>
  f.links
    .filter((link) =>
      fullAt(f, f.theirs).every(
        (limit) => ["category", "apart"].includes(limit.kind) || link.limits[f.theirs].includes(limit),
      ),
    )
    .flatMap((link) => Array(f.theirs === "b" ? link.size : 1).fill(link));

const TRADE_HARMS = [
  ["with a first choice", (f, it) => f.standing(it).split(",").at(-1) < f.standing(f.links).split(",").at(-1)],
  ["places less evenly", (f, it) => f.spread(it, "a") > f.spread(f.links, "a")],
  ["someone who gave no answer", (f, it) => f.silentPlaces(it) > f.silentPlaces(f.links)],
  ["wish", (f, it) => f.oracle.unmetWishes(it).some((id) => !f.oracle.unmetWishes(f.links).includes(id))],
  [
    "miss the minimum",
    (f, it) => f.oracle.limits.some((limit) => f.oracle.shortfall(it, limit) > f.oracle.shortfall(f.links, limit)),
  ],
];

/** Beside the facts, these have the `id` that is explained; and for a missed choice its `pair`, and their end. */
export const IN_EXPLANATIONS = [
  [/ a teammate of (\w+) cannot have /, (f, a) => f.pair === undefined && f.oracle.teamOf(a).length > 1],
  [/ (\w+) takes nobody from (\w+)/, (f, b, id) => f.mix(b, id).max === 0 && f.pair.limits.b.includes(f.mix(b, id))],
  [
    / (\w+) takes none from (\w+) or at least (\d+)/,
    (f, b, id, min) => f.oracle.isCancelled(f.links, f.mix(b, id)) && f.mix(b, id).min === +min,
  ],
  [/ is no better for the team | that would not come/, (f) => !f.oracle.wants(f.links, f.pair, "a")],
  [
    / is kept apart from (\w+), who has /,
    (f, other) =>
      fullAt(f, "b").some(({ kind, id }) => kind === "apart" && id.includes(other)) &&
      f.links.includes(f.link(other, f.pair.b)),
  ],
  [
    / (\w+) has no room for (?:more|the team's members) from (\w+)/,
    (f, b, id) => fullAt(f, "b").includes(f.mix(b, id)) && !f.oracle.wants(f.links, f.pair, "b"),
  ],
  [
    / has no room for a team of (\d+)/,
    (f, count) => f.places(f.pair.team) === +count && !f.oracle.wants(f.links, f.pair, "b"),
  ],
  [/ those who are ranked lower cannot make room/, (f) => !f.oracle.wants(f.links, f.pair, f.theirs)],
  [/ the move would leave unmet the wish/, (f) => f.oracle.justifiedFrom(f.links, f.pair).includes("a")],
  [
    /^Short of the minimum from (\w+) by (\d+)/,
    (f, id, short) => f.oracle.shortfall(f.links, f.mix(f.id, id)) === +short,
  ],
  [/so the minimums fall short by (\d+) whatever/, (f, places) => f.oracle.leastDeficiency() >= places],
  [/ does not accept | the pair is forbidden/, (f) => f.pair === undefined],
  [/ is closed: /, (f) => [...f.pair.limits.a, ...f.pair.limits.b].some(({ max }) => max === 0)],
  [/^(\w+) .*does not run: /, (f, id) => f.oracle.cancelled(f.links).includes(id)],
  [/ full, and those who answered come first/, (f) => holders(f).every(({ a, pinned }) => pinned || !f.isSilent(a))],
  [/ full, with (\d+) \w+ pinned there/, (f, count) => holders(f).filter(({ pinned }) => pinned).length === +count],
  [
    / full, with (\d+) .*ranked at least as high/,
    (f, count) => holders(f).length === +count && !f.oracle.wants(f.links, f.pair, f.theirs),
  ],
  [/ full, with (\d+) \w+\.$/, (f, count) => holders(f).length === +count],
  [/ has no room in /, (f) => fullAt(f, "a").some(({ kind }) => kind === "slot")],
  [
    /^The cut-off is \d+\w+; \w+ (ties|is)/,
    (f, how) =>
      holders(f).some((it) => !it.pinned && !f.oracle.ranksLower(it, f.pair) && !f.oracle.ranksLower(f.pair, it)) ===
        (how === "ties") || f.theirs === "a",
  ],
  [
    / would take \w+, but /,
    (f) => f.pair.team.some((it) => f.blocking.includes(it)) && f.oracle.justifiedFrom(f.links, f.pair).length > 0,
  ],
  [
    / no minimum stands in the way/,
    (f) => f.oracle.unjustifiedPairs(f.links).some(({ team }) => team.includes(f.pair)),
  ],
  [/ clashes with | is ruled out, as /, (f) => !f.oracle.wants(f.links, f.pair, f.theirs === "a" ? "b" : "a")],
  [
    /^That is an even trade(, so the lottery decided)?/,
    (f, isDrawn) =>
      withChoice(f).some((it) => f.standing(it) === f.standing(f.links)) && (!isDrawn || f.canBeDrawn(f.pair)),
  ],
  [
    /^(?:Room could be made at no cost|Making room would cost nobody a rank)/,
    (f) =>
      withChoice(f).some((it) =>
        f.oracle.input.a.every(
          ({ id }) =>
            f.held(id, it).length > f.held(id).length ||
            (f.held(id, it).length === f.held(id).length &&
              sum(f.ranks(f.held(id, it), "a")) <= sum(f.ranks(f.held(id), "a"))),
        ),
      ),
  ],
  [
    /^(?:Making room|The least harmful way found to make room) would (.*)/,
    (f, harms) =>
      withChoice(f).some((it) => TRADE_HARMS.every(([words, isDone]) => !harms.includes(words) || isDone(f, it))),
  ],
  [
    /^There was no |^No better choice was missed/,
    (f) => {
      // A team may want what one of its members does not.
      const isOwnWish = (link) =>
        link.team.length === 1 || f.id[0] === "b" || f.held(f.id).every(({ rank }) => rank.a > link.rank.a);
      const isMissed = (link) => !f.links.includes(link) && f.oracle.wants(f.links, link, f.id[0]) && isOwnWish(link);
      return !f.held(f.id, f.oracle.links).some(isMissed);
    },
  ],
  [/^Why not the \w+ choices:$/, (f) => f.missed > 0],
  [
    /^Short of the minimum in (\w+)/,
    (f, slot) =>
      f.oracle.shortfall(
        f.links,
        f.oracle.limits.find(({ id, agent }) => id === slot && agent === f.id),
      ) > 0,
  ],
  [/^Short of the minimum by (\d+)/, (f, short) => f.oracle.shortfall(f.links, f.limit(f.id)) === +short],
  [/so (\d+) places? stays? empty whatever is done/, (f, places) => f.oracle.leastDeficiency() >= places],
  [/^No allocation meets more of the minimums/, (f) => f.oracle.isCritical(f.links)],
  [/^Another allocation meets more of the minimums/, (f) => !f.oracle.isCritical(f.links)],
  [/^It is not proven that this is unavoidable/, (f) => f.deficiency > 0],
];

/** The sentences of a text that are false, or that no pattern knows. */
export function untrueIn(text, claims, facts) {
  return text.split(/(?<=\.) (?=[A-Z\d]|[ab]\d)/).filter((sentence) => {
    const [pattern, isTrue] = claims.find(([pattern]) => pattern.test(sentence)) ?? [];
    return !isTrue?.(facts, ...pattern.exec(sentence).slice(1));
  });
}
