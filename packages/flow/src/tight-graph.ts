import { accumulate } from "@crsm/core";
import type { Network, Potential } from "./network.js";

/** The fields of an entry: where it leads, how much more may go that way and come back, and its twin at the far end. */
export const TO = 0;
export const OUT = 1;
export const BACK = 2;
export const TWIN = 3;
export const ENTRY = 4;

/**
 * The arcs of reduced cost 0, each from both of its ends. Only their flow may change. They are few, and copying them
 * side by side keeps the searches within the processor's cache.
 */
export class TightGraph {
  /** The entries of node `v` lie from `start[v]` up to `start[v + 1]`, in steps of `ENTRY`. */
  readonly start: Int32Array;
  readonly entries: Int32Array;
  arcCount = 0;
  private readonly arcs: Int32Array;
  private readonly entryAtTail: Int32Array;
  private readonly nextEntry: Int32Array;

  constructor(private readonly network: Network) {
    [this.start, this.nextEntry] = [0, 1].map(() => new Int32Array(network.mostNodes + 1));
    [this.arcs, this.entryAtTail] = [0, 1].map(() => new Int32Array(network.mostArcs + 1));
    this.entries = new Int32Array(2 * ENTRY * network.mostArcs);
  }

  load(potential: Potential): void {
    this.selectArcs(potential);
    this.countEntries();
    this.fillEntries();
  }

  /** Writes the flow back to the network. */
  store(): void {
    const { arcs, entryAtTail, entries, arcCount } = this;
    const { flow } = this.network;
    for (let i = 0; i < arcCount; i++) flow[arcs[i]] = entries[entryAtTail[i] + BACK];
  }

  private selectArcs(potential: Potential): void {
    const { arcCount, tail, head, cost } = this.network;
    const { arcs } = this;
    let count = 0;
    for (let arc = 0; arc < arcCount; arc++) {
      // Written either way, as a branch here would be mispredicted.
      arcs[count] = arc;
      count += +(cost[arc] + potential[tail[arc]] === potential[head[arc]]);
    }
    this.arcCount = count;
  }

  private countEntries(): void {
    const { nodeCount, tail, head } = this.network;
    const { arcs, arcCount } = this;
    const start = this.start.subarray(0, nodeCount + 1).fill(0);
    for (let i = 0; i < arcCount; i++) {
      start[tail[arcs[i]] + 1] += ENTRY;
      start[head[arcs[i]] + 1] += ENTRY;
    }
    this.nextEntry.set(accumulate(start));
  }

  private fillEntries(): void {
    const { tail, head, capacity, flow } = this.network;
    const { arcs, arcCount, entries, nextEntry, entryAtTail } = this;
    for (let i = 0; i < arcCount; i++) {
      const arc = arcs[i];
      const out = (entryAtTail[i] = nextEntry[tail[arc]]);
      const back = nextEntry[head[arc]];
      nextEntry[tail[arc]] = out + ENTRY;
      nextEntry[head[arc]] = back + ENTRY;
      entries[out + TO] = head[arc];
      entries[back + TO] = tail[arc];
      entries[out + OUT] = entries[back + BACK] = capacity[arc] - flow[arc];
      entries[out + BACK] = entries[back + OUT] = flow[arc];
      entries[out + TWIN] = back;
      entries[back + TWIN] = out;
    }
  }
}
