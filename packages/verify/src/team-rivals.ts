// The same definitions where a team comes and goes as one. docs/researcher/definitions.md has them.
import { type Edge, hasTeams, NONE, type SideName } from "@crsm/core";
import type { LimitIndex } from "./limits.js";
import type { Occupancy } from "./occupancy.js";
import { Rivals } from "./rivals.js";
import { teamEdgesOf } from "./teams.js";

export function rivalsIn(loads: Occupancy): Rivals {
  return hasTeams(loads.limits.instance) ? new TeamRivals(loads) : new Rivals(loads);
}

/** Any one of a team's edges to a B-agent stands for them all. */
class TeamRivals extends Rivals {
  private readonly teamEdges = teamEdgesOf(this.limits.instance);

  override together(edge: Edge): readonly Edge[] {
    return this.teamEdges.get(edge) ?? [edge];
  }

  override cancelledAt(edge: Edge): LimitIndex {
    return this.together(edge).reduce((found, own) => Math.max(found, super.cancelledAt(own)), NONE);
  }

  /** A limit is full for a team if it has no room for all of it. */
  override fullLimit(side: SideName, edge: Edge): LimitIndex {
    return this.isAlone(edge) ? super.fullLimit(side, edge) : (this.overfilled(side, edge, []).at(-1) ?? NONE);
  }

  override wants(side: SideName, edge: Edge): boolean {
    if (side === "b" && this.cancelledAt(edge) !== NONE) return false;
    return this.fullLimit(side, edge) === NONE || this.likedLess(side, edge).length > 0;
  }

  override justifies(side: SideName, edge: Edge): boolean {
    if (this.fullLimit(side, edge) === NONE) return false;
    const spare = this.spareRivals(side, edge);
    return side === "a" || this.isAlone(edge) ? spare.length === 0 : !this.canSpareEnough(edge, spare);
  }

  override isFreeToMoveUp(edge: Edge): boolean {
    const { rank } = this.limits.instance.a;
    const harmsNobody = (rival: Edge): boolean =>
      this.together(edge).every((own, i) => rank[own] <= rank[this.together(rival)[i]]);
    return this.fullLimit("a", edge) === NONE || this.spareRivals("a", edge).some(harmsNobody);
  }

  /** A team may displace several at the B-end, and anyone else one. There are none if they would not make room. */
  override likedLess(side: SideName, edge: Edge): Edge[] {
    const worse = side === "a" ? this.worseOfOwn(edge) : this.worseAtB(edge);
    if (worse.length === 0 || this.fullLimit(side, edge) === NONE) return [];
    if (side === "a" || this.isAlone(edge)) return worse.filter((rival) => this.makeRoom(side, edge, [rival]));
    const full = this.overfilled(side, edge, []);
    const isInTheWay = (rival: Edge): boolean =>
      this.together(rival).some((it) => this.limits.some(it, (limit) => full.includes(limit)));
    return this.makeRoom(side, edge, worse) ? worse.filter(isInTheWay) : [];
  }

  override neededFor(side: SideName, edge: Edge, rival: Edge): LimitIndex[] {
    const alone = this.leftShort(side, edge, [rival]);
    if (side === "a" || this.isAlone(edge) || alone.length > 0) return alone;
    // Each could go, but not enough of them together.
    const all = this.leftShort(side, edge, this.likedLess(side, edge));
    return all.filter((limit) => this.together(rival).some((it) => this.limits.counts(it, limit)));
  }

  private spareRivals(side: SideName, edge: Edge): Edge[] {
    return this.likedLess(side, edge).filter(
      (rival) =>
        this.leftShort(side, edge, [rival]).length === 0 && (side === "b" || this.wishesLost(edge, rival).length === 0),
    );
  }

  /** The places of the A-agent, or its team, that it likes less by the sum of its ranks. Worst first. */
  private worseOfOwn(edge: Edge): Edge[] {
    const { a } = this.limits.instance;
    const sum = (pair: Edge): number =>
      this.together(pair).reduce((total, own) => total + a.rank[own] * (this.limits.size?.[a.agent[own]] ?? 1), 0);
    const worse = Array.from(this.holders(this.quotaAt("a", edge))).filter((held) => sum(held) > sum(edge));
    return worse.sort((x, y) => sum(y) - sum(x));
  }

  /** Those whom the B-end likes less than each member, a team by its worst; and the team's own moves within a group. */
  private worseAtB(edge: Edge): Edge[] {
    const { limits } = this;
    const { rank, agent } = limits.instance.b;
    const group = limits.groupOf(agent[edge]);
    const ranker = group === NONE || limits.hasOwnLists(group) ? this.quotaAt("b", edge) : group;
    const worst = this.together(edge).reduce((most, own) => Math.max(most, rank[own]), 0);
    const worse: Edge[] = [];
    for (const held of this.holders(ranker)) {
      if (rank[held] <= worst) break;
      worse.push(held);
    }
    const isMove = (held: Edge): boolean => limits.counts(held, group) && this.makeRoom("a", edge, [held]);
    if (ranker === group) worse.push(...this.worseOfOwn(edge).filter(isMove));
    return [...new Set(worse.map((held) => this.together(held)[0]))];
  }

  /** Whether some of these rivals make room for a team, and leave no limit short. Of rivals alike, only the number matters. */
  private canSpareEnough(edge: Edge, rivals: readonly Edge[]): boolean {
    const { limits } = this;
    const full = this.overfilled("b", edge, []);
    const matters = (limit: LimitIndex): boolean =>
      full.includes(limit) ||
      (limits.min[limit] > 0 && (limits.sideOf(limit) === "b" || this.holders(limit).length > 1));
    const alike = new Map<string, Edge[]>();
    for (const rival of rivals) {
      const places = this.together(rival).flatMap((it) =>
        Array.from(limits.of(it).filter(matters), (limit) => `${limit}x${limits.placesOf(it, limit)}`),
      );
      if (!alike.get(String(places))?.push(rival)) alike.set(String(places), [rival]);
    }
    const canComplete = (dropped: readonly Edge[], kinds: readonly Edge[][]): boolean => {
      if (this.makeRoom("b", edge, dropped)) return true;
      if (!this.makeRoom("b", edge, [...dropped, ...kinds.flat()])) return false;
      for (let count = kinds[0].length; count >= 0; count--) {
        const more = [...dropped, ...kinds[0].slice(0, count)];
        if (this.leftShort("b", edge, more).length === 0 && canComplete(more, kinds.slice(1))) return true;
      }
      return false;
    };
    return canComplete([], [...alike.values()]);
  }

  private makeRoom(side: SideName, edge: Edge, rivals: readonly Edge[]): boolean {
    return this.overfilled(side, edge, rivals).length === 0;
  }

  /** The limits of one end of `edge` that it would overfill in place of `rivals`. */
  private overfilled(side: SideName, edge: Edge, rivals: readonly Edge[]): LimitIndex[] {
    const after = this.loadsAfter(rivals, this.together(edge));
    const own = new Set(this.together(edge).flatMap((it) => [...this.limits.of(it, side)]));
    return [...own].filter((limit) => (after.get(limit) ?? 0) > this.limits.max[limit]);
  }

  /** The limits that would fall below their min, if this end dropped `rivals` for `edge`. */
  private leftShort(side: SideName, edge: Edge, rivals: readonly Edge[]): LimitIndex[] {
    const { limits, loads } = this;
    const refilled = this.loadsAfter(rivals, this.together(edge));
    return [...this.loadsAfter(rivals, [])].flatMap(([limit, left]) => {
      const load = limits.sideOf(limit) === side ? (refilled.get(limit) ?? left) : left;
      return load < Math.min(limits.min[limit], loads.of[limit]) ? limit : [];
    });
  }

  private loadsAfter(rivals: readonly Edge[], added: readonly Edge[]): Map<LimitIndex, number> {
    return this.loads.after(
      rivals.flatMap((rival) => this.together(rival)),
      added,
    );
  }
}
