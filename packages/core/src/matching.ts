import { InputError } from "./errors.js";
import { checkInstance, isInstance } from "./instance/check-instance.js";
import { type Agent, type Edge, findAgent, type Instance, NONE } from "./instance/instance.js";

export interface Pair {
  readonly a: string;
  readonly b: string;
}

/** A pair that was given, but is no edge of the instance or was given before. */
export interface StrayPair extends Pair {
  readonly reason: "unknown-a" | "unknown-b" | "not-acceptable" | "repeated";
}

/** A set of pairs in an instance. One that a solver did not make may be invalid: `@crsm/verify` tells. */
export class Matching {
  constructor(
    readonly instance: Instance,
    /** The matched edges, in rising order. */
    readonly edges: Int32Array,
    readonly strays: readonly StrayPair[] = [],
  ) {}

  get size(): number {
    return this.edges.length + this.strays.length;
  }

  /** By A-agent in input order, each with its best partner first. */
  pairs(): Pair[] {
    const { a, b } = this.instance;
    const pairs = Array.from(this.edges, (edge) => ({ a: a.ids[a.agent[edge]], b: b.ids[b.agent[edge]] }));
    return pairs.concat(this.strays.map((stray) => ({ a: stray.a, b: stray.b })));
  }
}

/** For functions whose callers may be JavaScript, and pass a whole result. @throws InputError if it is no matching. */
export function checkMatching(given: Matching): void {
  const { instance, edges, matching, pairs } = Object(given) as Partial<Record<string, unknown>>;
  if (isInstance(instance) && edges) return;
  const advice = matching
    ? "pass the field `matching` of this result"
    : Array.isArray(pairs)
      ? "toMatching(market, allocation) makes one of an allocation"
      : "createMatching(instance, pairs) makes one";
  throw new InputError([{ place: "", message: `expected a Matching; ${advice}`, code: "wrong-type" }]);
}

/** The ids of the A-agents who have no pair, in input order. */
export function unplacedIn({ instance: { a }, edges }: Matching): string[] {
  const isPlaced = new Uint8Array(a.count);
  for (const edge of edges) isPlaced[a.agent[edge]] = 1;
  return a.ids.filter((_, agent) => isPlaced[agent] === 0);
}

/** The edges whose flag is set, in rising order. */
export function flaggedEdges(flags: Uint8Array | Int32Array): Int32Array {
  // The system supplies memory only once it is written to, so the spare length costs little.
  const edges = new Int32Array(flags.length);
  return edges.slice(0, listFlagged(flags, edges));
}

function listFlagged(flags: Uint8Array | Int32Array, edges: Int32Array): number {
  let count = 0;
  for (let edge = 0, end = flags.length; edge < end; edge++) if (flags[edge] !== 0) edges[count++] = edge;
  return count;
}

/** The edge between two agents, or `NONE`. It takes time in proportion to the shorter of their lists. */
export function findEdge({ a, b }: Instance, agentA: Agent, agentB: Agent): Edge {
  const isShorterA = a.start[agentA + 1] - a.start[agentA] <= b.start[agentB + 1] - b.start[agentB];
  const [{ start, edges }, agent] = isShorterA ? [a, agentA] : [b, agentB];
  for (let slot = start[agent]; slot < start[agent + 1]; slot++) {
    if (a.agent[edges[slot]] === agentA && b.agent[edges[slot]] === agentB) return edges[slot];
  }
  return NONE;
}

/** Takes any pairs, whoever chose them. It does not judge them: that is for `@crsm/verify`. */
export function createMatching(instance: Instance, pairs: Iterable<Pair>): Matching {
  checkInstance(instance);
  const matched = new Uint8Array(instance.edgeCount);
  const strays: StrayPair[] = [];
  let index = 0;
  for (const pair of pairs) {
    if (!isPair(pair))
      throw new InputError([
        { place: `pair ${index + 1}`, message: 'expected the ids "a" and "b"', code: "wrong-type" },
      ]);
    index++;
    const a = findAgent(instance.a, pair.a);
    const b = findAgent(instance.b, pair.b);
    const edge = a === NONE || b === NONE ? NONE : findEdge(instance, a, b);
    if (edge !== NONE && matched[edge] === 0) {
      matched[edge] = 1;
      continue;
    }
    const reason = a === NONE ? "unknown-a" : b === NONE ? "unknown-b" : edge === NONE ? "not-acceptable" : "repeated";
    strays.push({ a: pair.a, b: pair.b, reason });
  }
  return new Matching(instance, flaggedEdges(matched), strays);
}

function isPair(value: unknown): boolean {
  const pair = value as Partial<Record<keyof Pair, unknown>> | null | undefined;
  return typeof pair?.a === "string" && typeof pair.b === "string";
}
