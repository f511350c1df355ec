import { type Edge, hasTeams, type Matching, NONE, type SideName } from "@crsm/core";
import type { End } from "../blocking.js";
import type { Judgement, SideFacts } from "../judgement.js";
import { type LimitIndex, limitTableOf } from "../limits.js";
import { Occupancy } from "../occupancy.js";
import type { Rivals } from "../rivals.js";
import { rivalsIn } from "../team-rivals.js";
import { brokenRules, overLimits } from "../violations.js";
import { boundDeficiency } from "./least-deficiency.js";
import { Relaxation } from "./relaxation.js";

/** Judges a matching in a market with rules beyond its lists. */
export function judgeUnderRules({ instance, edges }: Matching): Judgement {
  const limits = limitTableOf(instance);
  const loads = new Occupancy(limits, edges);
  const rivals = rivalsIn(loads);
  const relaxation = new Relaxation(limits);
  const { shortages, ...bounds } = boundDeficiency(loads, relaxation);

  const end = (side: SideName): End => ({
    wants: (edge) => rivals.wants(side, edge),
    justifies: (edge) => rivals.justifies(side, edge),
  });
  const isFollower = (edge: Edge): boolean => rivals.together(edge)[0] !== edge;
  const ends = {
    instance,
    a: end("a"),
    b: end("b"),
    matched: loads.matched,
    ...(hasTeams(instance) && { isFollower }),
  };
  const short: LimitIndex[] = [];
  for (let limit = 0; limit < limits.count; limit++) if (loads.shortfall(limit) > 0) short.push(limit);
  const facts = (side: SideName): SideFacts => ({
    load: loads.of.subarray(limits.quota(side, 0), limits.quota(side, instance[side].count)),
    deficient: loads.deficient(short.filter((limit) => limits.sideOf(limit) === side)),
    shortages: shortages[side],
  });

  const made = instance.rules?.people?.friends.size ?? 0;
  return {
    overLimits: overLimits(loads),
    brokenRules: brokenRules(loads),
    a: facts("a"),
    b: facts("b"),
    ends,
    isHarmless: (edge) => canSwapIn(rivals, edge),
    sizeBound: () => relaxation.sizeBound(loads),
    ...bounds,
    ...(made > 0 && { wishes: { made, unmet: rivals.wishes.unmet().map((it) => instance.a.ids[it]) } }),
    cancelled: instance.b.ids.filter((_, agent) => loads.isCancelled(limits.quota("b", agent))),
    groups: (instance.rules?.groups ?? []).map(({ id, min, max }, group) => ({
      id,
      matched: loads.of[limits.group(group)],
      min,
      ...(max < Infinity && { max }),
    })),
  };
}

/** Whether a blocking pair can come in, each full end dropping a rival that it likes less, with no rise in deficiency. */
function canSwapIn(rivals: Rivals, edge: Edge): boolean {
  const { loads } = rivals;
  const [atA, atB] = (["a", "b"] as const).map((side) =>
    rivals.fullLimit(side, edge) === NONE ? [NONE] : rivals.likedLess(side, edge),
  );
  const dropping = (some: Edge[]): Edge[] => [
    ...new Set(some.flatMap((it) => (it === NONE ? [] : rivals.together(it)))),
  ];
  const priceOf = (some: Edge[]): number => loads.priceOf(loads.after(dropping(some), rivals.together(edge)));
  // A team may need several to make way.
  if (!rivals.isAlone(edge) && !rivals.justifies("a", edge) && !rivals.justifies("b", edge)) return true;
  return atA.some((x) => atB.some((y) => priceOf([x, y]) <= 0));
}
