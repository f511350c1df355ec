import { type Agent, NONE } from "../instance/instance.js";

/** Shorter batches are not worth sorting. */
const LONG_BATCH = 64;

/** The paper's Q, which holds each agent at most once. Those who join during a batch make up the next. */
export class AgentQueue {
  private current: Int32Array;
  private next: Int32Array;
  private taken = 0;
  private currentLength = 0;
  private nextLength = 0;
  private readonly isWaiting: Uint8Array;

  /** Unless it is first in, first out, each batch goes by index, and so walks through memory in order. */
  constructor(
    count: number,
    private readonly isFirstInFirstOut: boolean,
  ) {
    this.current = new Int32Array(count);
    this.next = new Int32Array(count);
    this.isWaiting = new Uint8Array(count);
  }

  add(agent: Agent): void {
    if (this.isWaiting[agent] === 1) return;
    this.isWaiting[agent] = 1;
    this.next[this.nextLength++] = agent;
  }

  /** The agent whose turn it is, or NONE. */
  take(): Agent {
    if (this.taken === this.currentLength) this.beginBatch();
    if (this.currentLength === 0) return NONE;
    const agent = this.current[this.taken++];
    this.isWaiting[agent] = 0;
    return agent;
  }

  private beginBatch(): void {
    const batch = this.next;
    this.next = this.current;
    this.current = batch;
    this.currentLength = this.nextLength;
    this.nextLength = this.taken = 0;
    if (!this.isFirstInFirstOut && this.currentLength >= LONG_BATCH) batch.subarray(0, this.currentLength).sort();
  }
}
