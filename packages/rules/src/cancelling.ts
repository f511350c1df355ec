import { type Agent, flaggedEdges, indices, type Random, type Rules } from "@crsm/core";
import { type Limit, loadsOf, type Market } from "@crsm/flow";

/** A valid matching, in the market of the B-agents that run. */
export interface Outcome {
  readonly market: Market;
  readonly matched: Uint8Array;
}

/** The changes to try, the most promising first. */
const Kind = { openForUnplaced: 0, openUnforced: 1, close: 2, openForced: 3 } as const;

/** Opening or closing one B-agent. */
interface Change {
  readonly limit: Limit;
  readonly kind: number;
  /** Within a kind, the lowest goes first. */
  readonly cost: number;
  /** The A-agents whom it concerns most. */
  readonly agents: readonly Agent[];
}

/** Who would take one B-agent. */
class Demand {
  readonly having: Agent[] = [];
  readonly withRoom: Agent[] = [];
  readonly preferring: Agent[] = [];
  /** How many running choices those who have it would rather have. */
  reluctance = 0;
}

/** The most of the optional B-agents that one trial opens or closes. */
const LARGEST_BATCH = 0.02;
/** Of the B-agents with too few, this share is closed at a time, the emptiest first. */
const CLOSED_AT_ONCE = 0.15;
/** But this share of all optional ones at least, so that the rounds do not grow in number with the market. */
const FEWEST_CLOSED = 0.002;

/** The search over which optional B-agents run. It closes the emptiest until all have enough, and then tries changes. */
export class Cancelling<T extends Outcome> {
  /** The optional B-agents that a pin keeps from being cancelled. */
  readonly pinned: Limit[];
  private readonly optional: Limit[];
  private readonly min: Float64Array;

  constructor(
    private readonly market: Market,
    rules: Rules,
    private readonly solve: (market: Market) => T,
  ) {
    const { b, instance } = market;
    const isOptional = (limit: Limit): boolean => rules.optional[b.original[limit]] === 1;
    this.min = b.min.map((min, limit) => (isOptional(limit) ? instance.b.min[b.original[limit]] : min));
    const pins = loadsOf(b, flaggedEdges(market.pinned()));
    const all = [...b.min.keys()].filter(isOptional);
    this.pinned = all.filter((limit) => pins[limit] > 0);
    // With a min of 1, any load will do.
    this.optional = all.filter((limit) => pins[limit] === 0 && this.min[limit] > 1);
  }

  isValid(outcome: Outcome): boolean {
    return this.tooFew([...this.runningIn(outcome), ...this.pinned], outcome).length === 0;
  }

  /** The B-agents among these that a matching leaves below their min, the emptiest first. */
  tooFew(limits: readonly Limit[], { matched }: Outcome): Limit[] {
    const load = loadsOf(this.market.b, flaggedEdges(matched));
    return limits.filter((limit) => load[limit] < this.min[limit]).sort((x, y) => load[x] - load[y]);
  }

  /** Nobody is forced into a B-agent that could be cancelled. */
  closeEmptiest(): T {
    const applicants = loadsOf(this.market.b, indices(this.market.edgeCount));
    const running = new Set(this.optional.filter((limit) => applicants[limit] >= this.min[limit]));
    for (;;) {
      const outcome = this.solve(this.marketOf(running, false));
      const short = this.tooFew([...running], outcome);
      if (short.length === 0) return { ...outcome, market: this.marketOf(running) };
      const closing = Math.ceil(Math.max(CLOSED_AT_ONCE * short.length, FEWEST_CLOSED * this.optional.length));
      for (const limit of short.slice(0, closing)) running.delete(limit);
    }
  }

  /** The market of the B-agents that a valid matching uses. */
  marketAround(matched: Uint8Array): Market {
    const load = loadsOf(this.market.b, flaggedEdges(matched));
    return this.marketOf(new Set(this.optional.filter((limit) => load[limit] > 0)));
  }

  /** Yields the best outcome after each trial, until no single opening or closing helps, nor some random exchanges. */
  *improve(start: T, isBetter: (x: T, y: T) => boolean, random: Random): Generator<T, void> {
    let best = start;
    const largest = Math.ceil(LARGEST_BATCH * this.optional.length);
    const attempt = (toggled: readonly Limit[]): boolean => {
      const outcome = this.solveToggling(best, toggled);
      if (!outcome || !isBetter(outcome, best)) return false;
      best = outcome;
      return true;
    };
    for (let hasGained = true; hasGained;) {
      hasGained = false;
      const tried = new Set<Limit>();
      // A batch grows while it gains and is split when it fails, so a large market needs few trials.
      for (let size = largest; ; yield best) {
        const batch = this.candidates(best, tried, size);
        if (batch.length === 0) break;
        const isKept = attempt(batch);
        if (isKept || batch.length === 1) for (const limit of batch) tried.add(limit);
        size = isKept ? Math.min(2 * batch.length, largest) : Math.ceil(batch.length / 2);
        hasGained ||= isKept;
      }
      for (let tries = 0; !hasGained && tries < 4 * this.optional.length; tries++, yield best) {
        const pick = (): Limit => this.optional[random.below(this.optional.length)];
        hasGained = attempt([...new Set([pick(), pick(), ...(tries % 2 === 0 ? [] : [pick()])])]);
      }
    }
  }

  private runningIn({ market }: Outcome): Set<Limit> {
    return new Set(this.optional.filter((limit) => market.b.max[limit] > 0));
  }

  /** Those that then have too few are closed too. */
  private solveToggling(from: Outcome, toggled: readonly Limit[]): T | undefined {
    const running = this.runningIn(from);
    for (const limit of toggled) if (!running.delete(limit)) running.add(limit);
    for (let tries = 0; tries < 3; tries++) {
      const outcome = this.solve(this.marketOf(running));
      const short = this.tooFew([...running, ...this.pinned], outcome);
      if (short.length === 0) return outcome;
      for (const limit of short) running.delete(limit);
    }
    return undefined;
  }

  /** The most promising changes of one kind. A batch serves no A-agent twice. */
  private candidates(outcome: Outcome, tried: ReadonlySet<Limit>, most: number): Limit[] {
    const changes = this.changesTo(outcome).filter(({ limit }) => !tried.has(limit));
    changes.sort((x, y) => x.kind - y.kind || x.cost - y.cost);
    const served = new Set<number>();
    const batch: Limit[] = [];
    for (const { limit, kind, agents } of changes) {
      if (batch.length === most || kind !== changes[0].kind) break;
      if (agents.some((agent) => served.has(agent))) continue;
      for (const agent of agents) served.add(agent);
      batch.push(limit);
    }
    return batch;
  }

  private changesTo(outcome: Outcome): Change[] {
    const demand = this.demandIn(outcome);
    return this.optional.map((limit): Change => {
      const { having, withRoom, preferring, reluctance } = demand[limit];
      if (having.length > 0) return { limit, kind: Kind.close, cost: -reluctance / having.length, agents: having };
      const forced = Math.max(0, this.min[limit] - withRoom.length - preferring.length);
      if (withRoom.length > 0)
        return { limit, kind: Kind.openForUnplaced, cost: (forced + 1) / withRoom.length, agents: withRoom };
      return {
        limit,
        kind: forced > 0 ? Kind.openForced : Kind.openUnforced,
        cost: -preferring.length,
        agents: preferring,
      };
    });
  }

  private demandIn({ market, matched }: Outcome): Demand[] {
    const { a, b, start } = market;
    const load = loadsOf(a, flaggedEdges(matched));
    const demand = Array.from(b.min, () => new Demand());
    for (let agent = 0; agent < a.agents; agent++) {
      for (let edge = start[agent], passed = 0, later = load[agent]; edge < start[agent + 1]; edge++) {
        const wanted = demand[b.ofEdge[edge]];
        if (matched[edge] === 1) {
          wanted.having.push(agent);
          wanted.reluctance += passed;
          later--;
          continue;
        }
        if (load[agent] < a.max[agent]) wanted.withRoom.push(agent);
        else if (later > 0) wanted.preferring.push(agent);
        if (b.max[b.ofEdge[edge]] > 0) passed++;
      }
    }
    return demand;
  }

  private marketOf(running: ReadonlySet<Limit>, mustFill = true): Market {
    const [min, max] = [this.market.b.min.slice(), this.market.b.max.slice()];
    for (const limit of this.pinned) min[limit] = this.min[limit];
    for (const limit of this.optional) {
      if (!running.has(limit)) max[limit] = 0;
      else if (mustFill) min[limit] = this.min[limit];
    }
    return this.market.withQuotas(min, max);
  }
}
