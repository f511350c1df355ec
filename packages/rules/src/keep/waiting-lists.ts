import { accumulate, type Edge } from "@crsm/core";
import { type Limit, type Market, rootOf } from "@crsm/flow";
import { agentOf } from "@crsm/flow/internal";
import type { Grants } from "../grants.js";

/** Hands free places down the lists of side B's outermost limits. The market must be numbered by lot. */
export class WaitingLists {
  private readonly lists = new Map<Limit, Int32Array>();
  private byRoot: { start: Int32Array; edges: Int32Array } | undefined;

  constructor(
    private readonly market: Market,
    /** For each A-agent. Those of a lower turn come before side B's ranking counts. */
    private readonly turn: (agent: number) => number,
    /** Each A-agent's place among those who came late, or 0. It counts after that ranking. */
    private readonly lateness: Int32Array,
  ) {}

  /**
   * Offers each free place to the first on its list who can take it, and so each place that this frees. Nobody loses
   * by it, and no limit falls below its min. Only the edges that `isOffered` are.
   */
  *offer(grants: Grants, isOffered: (edge: Edge) => boolean = () => true): Generator<undefined, void> {
    const { b } = this.market;
    const hasRoom = (edge: Edge): boolean => grants.loadAtB(b.ofEdge[edge]) < grants.market.b.max[b.ofEdge[edge]];
    // Someone whom a min held back may be free to go once another has come, so it takes several passes.
    for (let hasMoved = true; hasMoved; grants.update()) {
      hasMoved = false;
      const open = new Set(
        grants
          .unjustified()
          .filter((edge) => hasRoom(edge) && isOffered(edge))
          .map((edge) => rootOf(b, edge)),
      );
      for (const root of open) {
        open.delete(root);
        for (const edge of this.listOf(root)) {
          if (grants.matched[edge] === 1 || !hasRoom(edge) || !isOffered(edge)) continue;
          for (const freed of grants.grant(edge, false)) open.add(rootOf(b, freed));
          hasMoved ||= grants.matched[edge] === 1;
        }
        yield;
      }
    }
  }

  private listOf(root: Limit): Int32Array {
    const { a, b } = this.market;
    const { start, edges } = (this.byRoot ??= this.sortByRoot());
    const compare = (x: Edge, y: Edge): number => {
      const [first, second] = [agentOf(a, x), agentOf(a, y)];
      return (
        this.turn(first) - this.turn(second) ||
        b.rank[x] - b.rank[y] ||
        this.lateness[first] - this.lateness[second] ||
        x - y
      );
    };
    const list = this.lists.get(root) ?? edges.subarray(start[root], start[root + 1]).sort(compare);
    this.lists.set(root, list);
    return list;
  }

  private sortByRoot(): { start: Int32Array; edges: Int32Array } {
    const { b, edgeCount } = this.market;
    const start = new Int32Array(b.count + 1);
    for (let edge = 0; edge < edgeCount; edge++) start[rootOf(b, edge) + 1]++;
    const [edges, next] = [new Int32Array(edgeCount), accumulate(start).slice()];
    for (let edge = 0; edge < edgeCount; edge++) edges[next[rootOf(b, edge)]++] = edge;
    return { start, edges };
  }
}
