import { createInstance, createMatching, Matching, NONE, propose } from "@crsm/core";
import { criticalMatching, galeShapleyStep } from "@crsm/critical";
import { kiralyMatching } from "@crsm/kiraly";
import { verify } from "@crsm/verify";
import { checkSolver, checkStep } from "@crsm/verify/conformance";
import { expect, test } from "vitest";

/** The rule that the paper's appendix refutes: a proposer is uncertain only while it is fully subscribed. */
const refutedStep = {
  name: "uncertain only when full",
  guarantees: ["stable"],
  start({ instance: { a, b }, load, isMatched }) {
    const isDeleted = new Set();
    const listOf = (side, agent) => [...side.edges.subarray(side.start[agent], side.start[agent + 1])];
    const untried = (agent) => listOf(a, agent).filter((edge) => !isMatched(edge) && !isDeleted.has(edge));
    const hasRoom = (edge) => load.b[b.agent[edge]] < b.max[b.agent[edge]];
    const isUncertain = (edge) =>
      isMatched(edge) &&
      load.a[a.agent[edge]] === a.max[a.agent[edge]] &&
      untried(a.agent[edge]).some((other) => a.rank[other] === a.rank[edge] && hasRoom(other));
    return {
      next(agent) {
        const tie = untried(agent).filter((edge, _, [best]) => a.rank[edge] === a.rank[best]);
        const edge = tie.find(hasRoom) ?? tie[0] ?? NONE;
        isDeleted.add(edge);
        return edge;
      },
      giveUp(receiver) {
        const edge = listOf(b, receiver).find(isUncertain) ?? NONE;
        isDeleted.delete(edge);
        return edge;
      },
    };
  },
};

test.each([0, 10_000, 20_000])(
  "catches the rule that the appendix refutes from seed %i, on a small market",
  async (seed) => {
    const { property, market, pairs } = await checkStep(refutedStep, { seed });
    expect(property).toBe("stable");
    expect(createInstance(market).edgeCount).toBeLessThanOrEqual(20);
    const instance = createInstance(market);
    const again = new Matching(instance, propose(instance, refutedStep, { takesTurns: true }).edges);
    expect(again.pairs()).toEqual(pairs);
    expect(verify(again).stable).toBe(false);
  },
);

test("catches a step that claims 2/3 and only breaks ties, and shrinks to a path of three edges", async () => {
  const { property, market } = await checkStep({ ...galeShapleyStep, guarantees: ["stable", "two-thirds"] });
  expect(property).toBe("two-thirds");
  expect(createInstance(market).edgeCount).toBe(3);
});

test.each([
  ["critical", (instance) => kiralyMatching(instance), {}],
  ["stable", (instance) => criticalMatching(instance), {}],
  ["relaxed-stable", (instance) => createMatching(instance, []), {}],
  ["path-invariant", (instance) => criticalMatching(instance, { step: galeShapleyStep }), {}],
  ["popular", (instance) => criticalMatching(instance), { ties: false }],
])("catches a solver that is not %s", async (property, solve, shape) => {
  expect(await checkSolver(solve, [property], { shape })).toMatchObject({ property });
});

test("catches an invalid matching, and a solver that throws", async () => {
  const everything = (instance) => new Matching(instance, instance.a.edges);
  expect(await checkSolver(everything, [])).toMatchObject({ property: "valid" });
  expect((await checkSolver(() => Promise.reject(new Error("broken")), [])).reason).toContain("broken");
});

test("refuses an unknown property instead of passing", async () => {
  await expect(checkSolver(kiralyMatching, ["stabel"])).rejects.toThrow('there is no property "stabel"');
});
