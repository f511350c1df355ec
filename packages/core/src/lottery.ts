import { quote } from "./text.js";
import { LIMITS } from "./instance/instance.js";

/** The finaliser of MurmurHash3: every bit of the input stirs every bit of the output. */
function stir(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function hashText(hash: number, text: string): number {
  for (let i = 0; i < text.length; i++) hash = stir(hash + text.charCodeAt(i) + 0x9e3779b9);
  return hash;
}

export function checkSeed(seed: number): void {
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed must be a whole number, not ${quote(seed)}`);
}

/** The agents in the order of their tickets. A ticket depends on the seed and the id alone. */
export function drawLots(ids: readonly string[], seed: number): Int32Array {
  checkSeed(seed);
  // One double holds a 30-bit ticket and the agent's number, so the sort needs no comparator.
  const salt = hashText(0, String(seed));
  const keys = new Float64Array(ids.length);
  for (let agent = 0; agent < ids.length; agent++) {
    keys[agent] = (hashText(salt, ids[agent]) >>> 2) * LIMITS.agents + agent;
  }
  keys.sort();

  const order = new Int32Array(ids.length);
  for (let first = 0, next = 0; first < keys.length; first = next) {
    const base = Math.floor(keys[first] / LIMITS.agents) * LIMITS.agents;
    for (; next < keys.length && keys[next] - base < LIMITS.agents; next++) order[next] = keys[next] - base;
    // Equal tickets are rare, and must not fall back on the order of the rows.
    if (next - first > 1) order.subarray(first, next).sort((x, y) => (ids[x] < ids[y] ? -1 : 1));
  }
  return order;
}

/** Seeded random numbers that are the same on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    checkSeed(seed);
    this.state = hashText(1, String(seed));
  }

  /** A whole number from 0 up to `limit`, which is left out. */
  below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return ((stir(this.state) >>> 0) * (limit / 0x100000000)) | 0;
  }
}
