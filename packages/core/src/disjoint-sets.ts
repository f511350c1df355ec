import { indices } from "./arrays.js";

/** Union-find on the numbers from 0 up to a count. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = indices(count);
  }

  /** The member that stands for the set of `member`. */
  find(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  union(x: number, y: number): void {
    this.parent[this.find(x)] = this.find(y);
  }

  /** The items by the set of the member that each belongs to. Items keep their order, and sets that of their first. */
  group<T>(items: Iterable<T>, memberOf: (item: T) => number): T[][] {
    const groups = new Map<number, T[]>();
    for (const item of items) {
      const set = this.find(memberOf(item));
      const group = groups.get(set);
      if (group) group.push(item);
      else groups.set(set, [item]);
    }
    return [...groups.values()];
  }
}
