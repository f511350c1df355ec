import { type Agent, type Edge, type Instance, NONE } from "../instance/instance.js";

interface ProposerState {
  readonly proposer: string;
  readonly level: number;
  /** How often the step has promoted the proposer within level `t`: 1 is the paper's `t*`. 0 on other levels. */
  readonly stars: number;
}

/** Agents are named by id. Acceptances and evictions, replayed in order, give the result. */
export type ProposalEvent =
  | { readonly type: "start"; readonly stepLevel: number; readonly topLevel: number }
  | (ProposerState & { readonly type: "proposal" | "rejection"; readonly receiver: string })
  /** An `upgrade` raises a pair that was matched already. */
  | (ProposerState & { readonly type: "acceptance"; readonly receiver: string; readonly upgrade: boolean })
  | { readonly type: "eviction"; readonly proposer: string; readonly receiver: string; readonly by: string }
  | (ProposerState & { readonly type: "promotion" })
  /** A remark of the step's own, such as "uncertain". */
  | { readonly type: "note"; readonly proposer: string; readonly receiver: string; readonly text: string };

export type Observer = (event: ProposalEvent) => void;

/** Turns the loop's numbers into events. It exists only while somebody observes. */
export class Reporter {
  private readonly stars: Int32Array;

  constructor(
    private readonly observer: Observer,
    private readonly instance: Instance,
    private readonly levels: Int32Array,
  ) {
    this.stars = new Int32Array(instance.a.count);
  }

  start(stepLevel: number, topLevel: number): void {
    this.observer({ type: "start", stepLevel, topLevel });
  }

  proposal(edge: Edge): void {
    this.observer({ type: "proposal", ...this.along(edge) });
  }

  rejection(edge: Edge): void {
    this.observer({ type: "rejection", ...this.along(edge) });
  }

  /** `displaced` is the edge that made way: another, the same one at a lower level, or NONE. */
  acceptance(edge: Edge, displaced: Edge): void {
    const accepted = this.along(edge);
    if (displaced !== NONE && displaced !== edge) {
      const { proposer, receiver } = this.along(displaced);
      this.observer({ type: "eviction", proposer, receiver, by: accepted.proposer });
    }
    this.observer({ type: "acceptance", ...accepted, upgrade: displaced === edge });
  }

  promotion(a: Agent, to: "star" | "level"): void {
    this.stars[a] = to === "star" ? this.stars[a] + 1 : 0;
    this.observer({ type: "promotion", ...this.stateOf(a) });
  }

  readonly note = (edge: Edge, text: string): void => {
    const { proposer, receiver } = this.along(edge);
    this.observer({ type: "note", proposer, receiver, text });
  };

  private along(edge: Edge): ProposerState & { receiver: string } {
    const { a, b } = this.instance;
    return { ...this.stateOf(a.agent[edge]), receiver: b.ids[b.agent[edge]] };
  }

  private stateOf(a: Agent): ProposerState {
    return { proposer: this.instance.a.ids[a], level: this.levels[a], stars: this.stars[a] };
  }
}
