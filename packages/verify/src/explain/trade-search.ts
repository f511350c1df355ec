import { type Edge, isIndifferent, NONE } from "@crsm/core";
import type { Rivals } from "../rivals.js";
import { Appraiser } from "./appraiser.js";
import type { Trade } from "./explanation.js";
import { type Arc, MoveGraph } from "./move-graph.js";
import { ShortestPaths } from "./shortest-paths.js";
import type { Step } from "./step.js";

/** The searches from all B-agents together look at about this many arcs, but each at no fewer than the second. */
const [ALL_ARCS, FEWEST_ARCS] = [20_000_000, 2_000];
/** How many nodes the remembered searches may hold in all. */
const REMEMBERED_NODES = 30_000_000;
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
  private readonly toRoot: ShortestPaths;
  private readonly fromRoot: ShortestPaths;
  private readonly fromChoice = new Map<number, ShortestPaths>();
  private readonly budget: number;

  constructor(private readonly rivals: Rivals) {
    const isOneSided = isIndifferent(rivals.limits.instance, "b");
    const graph = (this.graph = new MoveGraph(rivals, isOneSided));
    this.appraiser = new Appraiser(rivals, isOneSided);
    this.toRoot = new ShortestPaths(graph, graph.root, { isBackward: true });
    this.fromRoot = new ShortestPaths(graph, graph.root);
    this.budget = Math.max(FEWEST_ARCS, ALL_ARCS / graph.root);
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
  private exchanges(own: Step): Step[][] {
    const { graph } = this;
    const { a, b } = this.rivals.limits.instance;
    const [agent, choice] = [a.agent[own.added], b.agent[own.added]];
    const left = own.dropped === NONE ? graph.root : b.agent[own.dropped];
    const found: Step[][] = [];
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
      const chain = new ShortestPaths(graph, choice, { budget: this.budget, allows }).path(left);
      isSettled = !chain || accept(chain);
    }
    return found;
  }

  private chains(choice: number, left: number): Arc[][] {
    const { graph } = this;
    const out = this.toRoot.path(choice);
    if (left === graph.root) return out ? [out] : [];
    const near = this.searchFrom(choice);
    const chains = [near.path(left), graph.parentOf(left) === graph.root ? undefined : near.path(graph.parentOf(left))];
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

  private searchFrom(choice: number): ShortestPaths {
    const { graph, fromChoice, budget } = this;
    let paths = fromChoice.get(choice);
    if (paths) return paths;
    if (fromChoice.size * graph.root > REMEMBERED_NODES) fromChoice.clear();
    // The ways through the root are known already.
    paths = new ShortestPaths(graph, choice, { budget, allows: (arc) => graph.forward.far[arc] !== graph.root });
    fromChoice.set(choice, paths);
    return paths;
  }
}
