import { type Agent, NONE } from "../instance/instance.js";

/** The paper's Q: first in, first out, and holding each agent at most once. */
export class AgentQueue {
  private readonly ring: Int32Array;
  private readonly waiting: Uint8Array;
  private head = 0;
  private tail = 0;

  constructor(count: number) {
    this.ring = new Int32Array(count + 1);
    this.waiting = new Uint8Array(count);
  }

  add(agent: Agent): void {
    if (this.waiting[agent] === 1) return;
    this.waiting[agent] = 1;
    this.ring[this.tail++] = agent;
    if (this.tail === this.ring.length) this.tail = 0;
  }

  /** The agent who has waited longest, or NONE. */
  take(): Agent {
    if (this.head === this.tail) return NONE;
    const agent = this.ring[this.head++];
    if (this.head === this.ring.length) this.head = 0;
    this.waiting[agent] = 0;
    return agent;
  }
}
