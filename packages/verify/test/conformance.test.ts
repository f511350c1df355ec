import { createInstance, createMatching, Matching, NONE, propose } from "@crsm/core";
import { criticalMatching, galeShapleyStep } from "@crsm/critical";
import { kiralyMatching } from "@crsm/kiraly";
import { verify } from "@crsm/verify";
import { assertSolver, assertStep, checkSolver, checkStep } from "@crsm/verify/conformance";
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
    const { property, setting, market, pairs } = await checkStep(refutedStep, { seed });
    expect([property, setting]).toEqual(["stable", "taking turns"]);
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

/** Gale and Shapley's step, but for the cursor that it is given and the edges that it skips. */
function stepWith({ cursorFor = ({ instance }) => instance.a.start.slice(), skips = () => false }) {
  return {
    name: "faulty",
    guarantees: ["stable"],
    start(context) {
      const ends = context.instance.a.start.slice(1);
      const cursor = cursorFor(context);
      const next = (agent) => {
        while (cursor[agent] < ends[agent] && skips(context, cursor[agent])) cursor[agent]++;
        return cursor[agent] < ends[agent] ? cursor[agent]++ : NONE;
      };
      return { next };
    },
  };
}

const QUICK = { runs: 300 };

test("passes the step that the faulty ones below are made from", async () => {
  await expect(assertStep(stepWith({}), QUICK)).resolves.toBeUndefined();
});

test.each([
  ["instance.a.start", { cursorFor: ({ instance }) => instance.a.start }],
  ["instance.b.min", { skips: ({ instance }) => void instance.b.min.fill(0) }],
  ["load", { skips: ({ load }) => void load.b[0]++ }],
])("catches a step that writes to %s", async (name, faults) => {
  expect((await checkStep(stepWith(faults), QUICK)).reason).toContain(`the step wrote to ${name},`);
});

test.each([
  [
    "keeps its cursor with the instance",
    (cursors = new WeakMap()) => ({
      cursorFor: ({ instance }) =>
        cursors.get(instance) ?? cursors.set(instance, instance.a.start.slice()).get(instance),
    }),
  ],
  [
    "counts its runs",
    (runs = 0) => ({ cursorFor: ({ instance }) => (runs++, instance.a.start.slice()), skips: () => runs % 2 === 0 }),
  ],
  ["acts otherwise for an observer", () => ({ skips: ({ note }) => note !== undefined })],
])("catches a step that %s, even if it guarantees nothing", async (_, faults) => {
  expect(await checkStep({ ...stepWith(faults()), guarantees: [] }, QUICK)).toMatchObject({
    setting: "run again",
    reason: expect.stringContaining("keep all state inside start"),
  });
});

test.each([
  ["among the paper's levels", 0],
  ["between two levels", 12],
])("catches %s a step that skips matched edges in markets of %i pairs or more", async (setting, pairs) => {
  const skips = ({ instance, isMatched }, edge) => instance.edgeCount >= pairs && isMatched(edge);
  expect(await checkStep(stepWith({ skips }), QUICK)).toMatchObject({ setting });
});

test.each([
  [{ runs: NaN }, "runs must be a whole number from 1 up, not NaN"],
  [{ runs: 0 }, "runs must be"],
  [{ runs: "many" }, "runs must be"],
  [{ runs: Infinity }, "runs must be"],
  [{ run: 10 }, 'there is no "run" in the options'],
  [{ seed: 0.5 }, "seed must be a whole number"],
  [{ shape: { agents: NaN } }, "agents must be"],
  [{ shape: { pairs: 0 } }, "pairs must be"],
  [{ shape: { tie: false } }, 'there is no "tie" in the shape'],
  [{ shape: { ties: "no" } }, "ties must be true or false"],
  [100, "the options must be an object"],
])("refuses the options %o instead of passing", async (options, message) => {
  await expect(checkStep(galeShapleyStep, options)).rejects.toThrow(message);
});

test("an assertion throws the counterexample, with options that replay it", async () => {
  const boastful = { ...galeShapleyStep, guarantees: ["stable", "two-thirds"] };
  const { message, cause } = await assertStep(boastful, { ...QUICK, shape: { quota: 2 } }).catch((error) => error);
  expect(message).toMatch(/^the step "Gale-Shapley" fails "two-thirds" \(alone\): its size is/);
  expect(await checkStep(boastful, JSON.parse(message.split("replay with the options ")[1]))).toEqual(cause);
  await expect(assertSolver(kiralyMatching, ["critical"])).rejects.toThrow('the solver fails "critical": another');
});
