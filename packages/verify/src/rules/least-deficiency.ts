import { type Edge, flaggedEdges, type SideName } from "@crsm/core";
import { hasOnlyBounds } from "../forest.js";
import { Occupancy } from "../occupancy.js";
import { shortfall } from "../shortages.js";
import type { Criticality, Shortage } from "../verdict.js";
import type { Relaxation } from "./relaxation.js";

export interface DeficiencyBounds {
  /** No valid matching has less deficiency than their shortfalls together. */
  readonly shortages: Record<SideName, readonly Shortage[]>;
  /** The least deficiency among the valid matchings that were met. */
  readonly reached: number;
  readonly criticalityAmongRunning?: Criticality;
}

export function boundDeficiency(loads: Occupancy, relaxation: Relaxation): DeficiencyBounds {
  const { instance } = loads.limits;
  const [deficiency, isValid] = [loads.deficiency(), loads.isValid()];
  const hasOptional = instance.rules?.optional.includes(1) === true;
  const among = (criticality: Criticality): object => (hasOptional ? { criticalityAmongRunning: criticality } : {});
  if (isValid && deficiency === 0) return { shortages: { a: [], b: [] }, reached: 0, ...among("critical") };

  const { shortages, best } = relaxation.leastDeficiency(loads);
  const bound = shortfall(shortages.a) + shortfall(shortages.b);
  if (!hasOnlyBounds(instance) && validDeficiency(best) !== bound) {
    throw new Error(`the least deficiency is unproven: between ${bound} and ${validDeficiency(best)}`);
  }
  if (!isValid) return { shortages, reached: validDeficiency(best), ...among("not-critical") };
  if (deficiency === bound) return { shortages, reached: deficiency, ...among("critical") };

  const running = hasOptional ? relaxation.leastDeficiencyAmongRunning(loads) : { bound, best };
  const nearby = Math.min(validDeficiency(running.best), validDeficiency(filledUp(loads, relaxation.free)));
  const reached = Math.min(nearby, validDeficiency(best));
  return { shortages, reached, ...among(criticalityOf(deficiency, running.bound, nearby)) };
}

export function criticalityOf(deficiency: number, bound: number, reached: number): Criticality {
  return deficiency === bound ? "critical" : reached < deficiency ? "not-critical" : "not-proven";
}

function validDeficiency(loads: Occupancy): number {
  return loads.isValid() ? loads.deficiency() : Infinity;
}

/** With each pair added that has room, which is valid even where slots cross. */
function filledUp({ limits, edges }: Occupancy, free: Int32Array): Occupancy {
  const loads = new Occupancy(limits, edges);
  const fits = (edge: Edge): boolean => !limits.some(edge, (limit) => loads.isFull(limit) || loads.isCancelled(limit));
  for (const edge of free) {
    if (loads.matched[edge] === 1 || !fits(edge)) continue;
    loads.matched[edge] = 1;
    for (const limit of limits.of(edge)) loads.of[limit]++;
  }
  return new Occupancy(limits, flaggedEdges(loads.matched));
}
