import { type Edge, isIndifferent, NONE } from "@crsm/core";
import type { Sought } from "../charges.js";
import type { Rivals } from "../rivals.js";
import { Appraiser } from "./appraiser.js";
import type { Trade } from "./explanation.js";
import { type Arc, MoveGraph } from "./move-graph.js";
import { OneWaySearch, TwoWaySearch } from "./shortest-paths.js";
import type { Exchange } from "./exchange.js";

/** A search for each A-agent would look at no more than about this many arcs in all, or the second number each. */
const [ALL_ARCS, FEWEST_ARCS] = [50_000_000, 600];
/** How many of its worst partners an agent tries to give up. */
const MOST_GIVEN_UP = 3;
const MOST_RETRIES = 3;

/**
 * Finds the least harmful chain of moves that gives an A-agent a full choice. A chain runs from that choice to the
 * place that the agent leaves, or to free room, or to someone who loses a place. No answer depends on earlier ones.
 */
export class TradeSearch {
  private readonly graph: MoveGraph;
  private readonly appraiser: Appraiser;
  private readonly toRoot: OneWaySearch;
  private readonly fromRoot: OneWaySearch;
  private readonly search: TwoWaySearch;
  private readonly directChains = new Map<number, Arc[] | undefined>();

  constructor(
    private readonly rivals: Rivals,
    sought: Sought,
  ) {
    const isOneSided = isIndifferent(rivals.limits.instance, "b");
    const graph = (this.graph = new MoveGraph(rivals, isOneSided, sought));
    this.appraiser = new Appraiser(rivals, isOneSided, sought);
    this.toRoot = new OneWaySearch(graph, "backward").begin(graph.root).finish();
    this.fromRoot = new OneWaySearch(graph, "forward").begin(graph.root).finish();
    this.search = new TwoWaySearch(graph, Math.max(FEWEST_ARCS, ALL_ARCS / rivals.limits.instance.a.count));
  }

  /** `wanted` is an unmatched edge that its A-end wants. */
  find(wanted: Edge): Trade | undefined {
    const { rivals } = this;
    const { rank } = rivals.limits.instance.a;
    const hasRoom = rivals.fullLimit("a", wanted) === NONE;
    const worse = hasRoom
      ? rivals.holders(rivals.quotaAt("a", wanted)).filter((held) => rank[held] > rank[wanted])
      : rivals.likedLess("a", wanted);
    const givenUp = [...(hasRoom ? [NONE] : []), ...worse.slice(0, MOST_GIVEN_UP)];
    return this.appraiser.leastHarmful(givenUp.flatMap((dropped) => this.exchanges({ dropped, added: wanted })));
  }

  /** The valid ways that were found to follow up the agent's own step. */
  private exchanges(own: Exchange): Exchange[][] {
    const { graph } = this;
    const [agent, choice] = [this.rivals.limits.instance.a.agent[own.added], graph.nodeOf(own.added)];
    const left = own.dropped === NONE ? graph.root : graph.nodeOf(own.dropped);
    const found: Exchange[][] = [];
    const banned = new Set<Arc>();
    const accept = (chain: readonly Arc[]): boolean => {
      const moves = chain.filter((arc) => graph.moverOf(arc) !== NONE);
      const steps = moves.map((arc) => ({ dropped: graph.dropped.values[arc], added: graph.added.values[arc] }));
      const movers = [agent, ...moves.map((arc) => graph.moverOf(arc))];
      const again = moves.filter((_, index) => movers.indexOf(movers[index + 1]) <= index);
      const isValid = !movers.includes(agent, 1) && this.appraiser.isValid([own, ...steps]);
      if (isValid) found.push([own, ...steps]);
      else for (const arc of again) banned.add(arc);
      return isValid || again.length === 0;
    };

    // The shared searches may move the agent itself, or someone else twice in ways that clash.
    let isSettled = this.chains(choice, left).filter((chain) => !accept(chain)).length === 0;
    const allows = (arc: Arc): boolean => !banned.has(arc) && graph.moverOf(arc) !== agent;
    for (let retry = 0; !isSettled && retry < MOST_RETRIES; retry++) {
      const chain = this.search.path(choice, left, Infinity, allows);
      isSettled = !chain || accept(this.join(choice, chain, left));
    }
    return found;
  }

  private chains(choice: number, left: number): Arc[][] {
    const { graph } = this;
    const out = this.toRoot.path(choice);
    if (left === graph.root) return out ? [out] : [];
    const ends: number[] = [];
    for (let node = left; node !== graph.root; node = graph.parentOf(node)) ends.push(node);
    const chains = ends.map((node) => this.directChain(choice, node));
    if (out) {
      const displaces = out.some((arc) => graph.dropped.values[arc] !== NONE && graph.added.values[arc] === NONE);
      const refills = [[], this.fromRoot.path(left) ?? [], ...(displaces ? this.newcomersTo(left) : [])];
      chains.push(...refills.map((refill) => this.join(choice, [...out, ...refill], left)));
    }
    return chains.filter((chain) => chain !== undefined);
  }

  private newcomersTo(node: number): Arc[][] {
    const { backward, added, root } = this.graph;
    const arcs = backward.arcs.subarray(backward.start[node], backward.start[node + 1]);
    return Array.from(
      arcs.filter((arc) => backward.far[arc] === root && added.values[arc] !== NONE),
      (arc) => [arc],
    );
  }

  /** A walk without its loops, and only as far as it first meets `to`. */
  private join(from: number, walk: readonly Arc[], to: number): Arc[] {
    const { far } = this.graph.forward;
    const path: Arc[] = [];
    for (const arc of walk) {
      const earlier = path.findIndex((kept) => far[kept] === far[arc]);
      if (earlier === -1 && far[arc] !== from) path.push(arc);
      else path.length = earlier + 1;
      if (far[arc] === to) break;
    }
    return path;
  }

  /** The cheapest chain that keeps clear of the root, if it is cheaper than the one through it. */
  private directChain(from: number, to: number): Arc[] | undefined {
    const { root, forward, backward } = this.graph;
    const key = from * root + to;
    if (!this.directChains.has(key)) {
      const limit = this.toRoot.distance[from] + this.fromRoot.distance[to];
      const avoidsRoot = (arc: Arc): boolean => forward.far[arc] !== root && backward.far[arc] !== root;
      const path = this.search.path(from, to, limit, avoidsRoot);
      this.directChains.set(key, path && this.join(from, path, to));
    }
    return this.directChains.get(key);
  }
}
