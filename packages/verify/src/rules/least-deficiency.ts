import { type Edge, flaggedEdges, type Instance, type SideName } from "@crsm/core";
import { Loads } from "../loads.js";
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

export function boundDeficiency(loads: Loads, relaxation: Relaxation): DeficiencyBounds {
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
  const nearby = Math.min(validDeficiency(running.best), validDeficiency(filledUp(loads)));
  const reached = Math.min(nearby, validDeficiency(best));
  return { shortages, reached, ...among(criticalityOf(deficiency, running.bound, nearby)) };
}

/** Whether a flow gives only a bound on this market's least deficiency. */
export function hasOnlyBounds({ rules }: Instance): boolean {
  return rules !== undefined && (rules.slotsCross || rules.optional.includes(1));
}

export function criticalityOf(deficiency: number, bound: number, reached: number): Criticality {
  return deficiency === bound ? "critical" : reached < deficiency ? "not-critical" : "not-proven";
}

function validDeficiency(loads: Loads): number {
  return loads.isValid() ? loads.deficiency() : Infinity;
}

/** With each pair added that has room, which is valid even where slots cross. */
function filledUp({ limits, edges }: Loads): Loads {
  const loads = new Loads(limits, edges);
  const fits = (edge: Edge): boolean => !limits.some(edge, (limit) => loads.isFull(limit) || loads.isCancelled(limit));
  for (let edge = 0; edge < loads.matched.length; edge++) {
    if (loads.matched[edge] === 1 || !fits(edge)) continue;
    loads.matched[edge] = 1;
    for (const limit of limits.of(edge)) loads.of[limit]++;
  }
  return new Loads(limits, flaggedEdges(loads.matched));
}
