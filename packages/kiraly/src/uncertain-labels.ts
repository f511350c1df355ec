import { type Agent, type Edge, type Instance, NONE } from "@crsm/core";

/** The proposals to each receiver that were labelled uncertain, as linked stacks. */
export class UncertainLabels {
  private readonly receiverOf: Int32Array;
  private readonly latest: Int32Array;
  private readonly earlier: Int32Array;

  constructor({ b, edgeCount }: Instance) {
    this.receiverOf = b.agent;
    this.latest = new Int32Array(b.count).fill(NONE);
    this.earlier = new Int32Array(edgeCount);
  }

  add(edge: Edge): void {
    const b = this.receiverOf[edge];
    this.earlier[edge] = this.latest[b];
    this.latest[b] = edge;
  }

  /** Removes and returns the latest label at `b`, or NONE. */
  takeAt(b: Agent): Edge {
    const edge = this.latest[b];
    if (edge !== NONE) this.latest[b] = this.earlier[edge];
    return edge;
  }
}
