import { type Agent, NONE } from "@crsm/core";

export interface Bounds {
  readonly min: number;
  readonly max: number;
  /** It has its min, or nobody. */
  readonly optional?: boolean;
}

/** A set of agents, with bounds on the number of pairs with them. */
export interface Share extends Bounds {
  readonly id: string;
  readonly members: readonly Agent[];
  /** The bounds of each agent who has such pairs, if they differ. `min` is then the greatest that any has. */
  readonly at?: (agent: Agent) => Bounds;
}

/** Shares as a forest. */
export interface Nesting {
  /** The share around each, or `NONE`. */
  readonly parent: Int32Array;
  /** The innermost share of each agent, or `NONE`. */
  readonly innermost: Int32Array;
  /** 1 for each share that crosses another. The forest has only those of its members that were in no other yet. */
  readonly crosses: Uint8Array;
  /** The shares that cross, and have each agent as a member. */
  readonly crossingAt: readonly (readonly number[] | undefined)[];
}

/** The result does not depend on the order of the shares. */
export function nest(shares: readonly Share[], agents: number): Nesting {
  const widestFirst = [...shares.keys()].sort((i, j) => {
    const [x, y] = [shares[i], shares[j]];
    return y.members.length - x.members.length || (x.id < y.id ? -1 : 1);
  });
  const nesting = nestInOrder(shares, widestFirst, agents);
  if (!nesting.crosses.includes(1)) return nesting;
  // A flow cannot seek the min of a share that crosses, so those with a min go first.
  const minsFirst = widestFirst.sort((i, j) => Math.sign(shares[j].min) - Math.sign(shares[i].min));
  return nestInOrder(shares, minsFirst, agents);
}

function nestInOrder(shares: readonly Share[], order: readonly number[], agents: number): Nesting {
  const [parent, innermost] = [shares.length, agents].map((count) => new Int32Array(count).fill(NONE));
  const crosses = new Uint8Array(shares.length);
  const crossingAt = new Array<number[] | undefined>(agents);
  for (const share of order) {
    const { members } = shares[share];
    const around = members.length > 0 ? innermost[members[0]] : NONE;
    if (members.every((member) => innermost[member] === around)) parent[share] = around;
    else crosses[share] = 1;
    for (const member of members) {
      if (innermost[member] === parent[share]) innermost[member] = share;
      if (crosses[share] === 1) (crossingAt[member] ??= []).push(share);
    }
  }
  return { parent, innermost, crosses, crossingAt };
}
