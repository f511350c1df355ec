import { createInstance } from "@crsm/core";
import { criticalMatching } from "@crsm/critical";
import { verify } from "@crsm/verify";
import { checkSolver, randomMarket } from "@crsm/verify/conformance";
import { describe, expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { sweep } from "../../../test/support/tier.js";

const LARGER = { agents: 30, pairs: 150, quota: 5 };

describe.each([
  { schedule: "guided", proposer: "a" },
  { schedule: "guided", proposer: "b" },
  { schedule: "paper", proposer: "a" },
  { schedule: "paper", proposer: "b" },
])("the $schedule schedule with side $proposer proposing", (options) => {
  const solve = (instance) => criticalMatching(instance, options);

  test("is critical, relaxed-stable and within 2/3 by brute force, and keeps the path invariant", async () => {
    const properties = ["critical", "relaxed-stable", "two-thirds", "path-invariant"];
    expect(await checkSolver(solve, properties, { runs: 2500 })).toBeUndefined();
  });

  test("is relaxed-stable and keeps the path invariant on larger markets", async () => {
    expect(
      await checkSolver(solve, ["relaxed-stable", "path-invariant"], { runs: 300, shape: LARGER }),
    ).toBeUndefined();
  });

  test("is critical on larger markets, and on every benchmark family", () => {
    const inputs = [
      ...sweep(300).map((seed) => randomMarket(seed, LARGER)),
      ...["hr", "hrlq", "ties", "courses", "scarce", "chain", "schools", "electives"].map((family) =>
        workload(family, 150),
      ),
    ];
    for (const [i, input] of inputs.entries()) {
      expect(verify(solve(createInstance(input))), `market ${i}`).toMatchObject({
        critical: true,
        relaxedStable: true,
      });
    }
  });
});

/** The levels of an agent's clones in the paper's graph G_M: one for each partner, and those of its empty places. */
function cloneLevels(matching, side, agent, levelOfDeficient) {
  const { min, max, agent: agentOf } = matching.instance[side];
  const levels = [...matching.levels].filter((_, i) => agentOf[matching.edges[i]] === agent);
  const load = levels.length;
  if (load < min[agent]) levels.push(levelOfDeficient);
  if (Math.max(load, min[agent]) < max[agent]) levels.push(matching.stepLevel);
  return levels;
}

function unmatchedEdgeLevels(schedule, seed) {
  let topLevel;
  const instance = createInstance(randomMarket(seed, LARGER));
  const matching = criticalMatching(instance, { schedule, observer: (event) => (topLevel ??= event.topLevel) });
  return [...instance.a.edges]
    .filter((edge) => !matching.edges.includes(edge))
    .map((edge) => ({
      highestOfA: Math.max(...cloneLevels(matching, "a", instance.a.agent[edge], topLevel)),
      lowestOfB: Math.min(...cloneLevels(matching, "b", instance.b.agent[edge], 0)),
    }));
}

test.each(["paper", "guided"])("the %s schedule leaves no steep downward edge", (schedule) => {
  for (const seed of sweep(300)) {
    const steep = unmatchedEdgeLevels(schedule, seed).filter(({ highestOfA, lowestOfB }) => highestOfA > lowestOfB + 1);
    expect(steep, `seed ${seed}`).toEqual([]);
  }
});
