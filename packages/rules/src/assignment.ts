import { type Agent, type Edge, NONE, type Quality, type Rules, type SideName } from "@crsm/core";
import type { Market } from "@crsm/flow";

/** A limit, with the pairs that count against it. */
interface Filled {
  readonly min: number;
  readonly max: number;
  readonly pairs: Edge[];
}

/** What an end that wants an unmatched edge would do for it. */
interface Wish {
  /** The rival that it would drop, or NONE if it has room. */
  readonly drops: Edge;
  /** Whether it has no room, and a minimum needs every rival that it likes less. */
  readonly isJustified: boolean;
}

const HAS_ROOM: Wish = { drops: NONE, isJustified: false };

/** A matching under any rules, slots that cross among them, that can be changed edge by edge. */
export class Assignment {
  readonly matched: Uint8Array;
  deficiency: number;
  /** The limits that each edge counts against at each end. */
  private readonly limits: Record<SideName, (readonly Filled[])[]> = { a: [], b: [] };
  private readonly isPinned: Uint8Array;

  constructor(
    private readonly market: Market,
    private readonly rules: Rules,
    start: Uint8Array,
  ) {
    const { a, b } = market;
    const ofB = Array.from(b.min, (min, limit): Filled => ({ min, max: b.max[limit], pairs: [] }));
    const atB = ofB.map((own, limit) => (b.parent[limit] === NONE ? [own] : [own, ofB[b.parent[limit]]]));
    for (let agent = 0; agent < a.agents; agent++) {
      const quota: Filled = { min: a.min[agent], max: a.max[agent], pairs: [] };
      const shares = new Map<number, Filled>();
      const shareOf = (slot: number): Filled => {
        const share = shares.get(slot) ?? { min: rules.slots[slot].min, max: rules.slots[slot].max, pairs: [] };
        shares.set(slot, share);
        return share;
      };
      for (let edge = market.start[agent]; edge < market.start[agent + 1]; edge++) {
        this.limits.a.push([quota, ...rules.slotsOf[b.original[b.ofEdge[edge]]].map(shareOf)]);
        this.limits.b.push(atB[b.ofEdge[edge]]);
      }
    }
    const sum = (mins: Iterable<number>): number => [...mins].reduce((total, min) => total + min, 0);
    this.deficiency = sum(a.min.subarray(0, a.agents)) + a.agents * sum(rules.slots.map(({ min }) => min)) + sum(b.min);
    this.isPinned = market.pinned();
    this.matched = new Uint8Array(start.length);
    start.forEach((isMatched, edge) => isMatched === 1 && this.flip(edge));
  }

  flip(edge: Edge): void {
    const isEntering = (this.matched[edge] ^= 1) === 1;
    for (const { min, pairs } of [...this.limits.a[edge], ...this.limits.b[edge]]) {
      if (isEntering) this.deficiency -= +(pairs.push(edge) <= min);
      else {
        this.deficiency += +(pairs.length <= min);
        pairs.splice(pairs.indexOf(edge), 1);
      }
    }
  }

  /** Both ends' wishes, if the edge blocks. */
  blocks(edge: Edge): [Wish, Wish] | undefined {
    const atA = this.matched[edge] === 0 && this.wish("a", edge);
    const atB = atA && this.wish("b", edge);
    return atA && atB ? [atA, atB] : undefined;
  }

  measure(): Required<Pick<Quality, "deficiency" | "blockingPairs">> & { unjustified: number } {
    let [blockingPairs, unjustified] = [0, 0];
    for (let edge = 0; edge < this.matched.length; edge++) {
      const wishes = this.blocks(edge);
      if (wishes) blockingPairs++;
      if (wishes?.every(({ isJustified }) => !isJustified)) unjustified++;
    }
    return { deficiency: this.deficiency, blockingPairs, unjustified };
  }

  agentOf(edge: Edge): Agent {
    const { ofEdge, parent } = this.market.a;
    return parent[ofEdge[edge]] === NONE ? ofEdge[edge] : parent[ofEdge[edge]];
  }

  private wish(end: SideName, edge: Edge): Wish | undefined {
    const rivals = this.rivals(end, edge);
    if (!rivals) return HAS_ROOM;
    const { rank } = this.market[end];
    let [worst, spare] = [NONE, NONE];
    for (const rival of rivals) {
      if (!this.likesLess(end, rival, edge)) continue;
      worst = rival;
      if ((spare === NONE || rank[rival] >= rank[spare]) && !this.isNeeded(end, rival, edge)) spare = rival;
    }
    return worst === NONE ? undefined : { drops: spare === NONE ? worst : spare, isJustified: spare === NONE };
  }

  /** The pairs that count against every full limit of an end, or `undefined` if it has room. */
  private rivals(end: SideName, edge: Edge): Edge[] | undefined {
    let rivals: Edge[] | undefined;
    for (const limit of this.limits[end][edge]) {
      if (limit.pairs.length < limit.max) continue;
      rivals = rivals?.filter((rival) => this.limits[end][rival].includes(limit)) ?? limit.pairs;
    }
    return rivals;
  }

  private likesLess(end: SideName, rival: Edge, edge: Edge): boolean {
    const { a, b } = this.market;
    if (this.isPinned[rival] === 1) return false;
    if (end === "a") return a.rank[rival] > a.rank[edge];
    if (b.ofEdge[rival] === b.ofEdge[edge]) return b.rank[rival] > b.rank[edge];
    if (this.rules.groups[this.rules.groupOf[b.original[b.ofEdge[edge]]]].hasOwnLists) return false;
    if (b.rank[rival] > b.rank[edge]) return true;
    const isMove = this.agentOf(rival) === this.agentOf(edge) && a.rank[rival] > a.rank[edge];
    return isMove && (this.rivals("a", edge)?.includes(rival) ?? true);
  }

  private isNeeded(end: SideName, rival: Edge, edge: Edge): boolean {
    const isAtMin = ({ min, pairs }: Filled): boolean => pairs.length <= min;
    const own = this.limits[end];
    return (
      this.limits[end === "a" ? "b" : "a"][rival].some(isAtMin) ||
      own[rival].some((limit) => isAtMin(limit) && !own[edge].includes(limit))
    );
  }
}
