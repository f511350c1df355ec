/** Nodes by least key. A node may be in it several times. */
export class Heap {
  private readonly nodes: number[] = [];
  private readonly keys: number[] = [];
  size = 0;

  push(node: number, key: number): void {
    let at = this.size++;
    for (; at > 0 && this.keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) this.move((at - 1) >> 1, at);
    this.nodes[at] = node;
    this.keys[at] = key;
  }

  get leastKey(): number {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  pop(): number {
    const { nodes, keys } = this;
    const least = nodes[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      this.move(child, at);
    }
    this.move(last, at);
    return least;
  }

  private move(from: number, to: number): void {
    this.nodes[to] = this.nodes[from];
    this.keys[to] = this.keys[from];
  }
}
