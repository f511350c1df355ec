import { createInstance, isCritical, Matching, otherSide, paperSchedule, propose, SIZE_TO_SPARE } from "@crsm/core";
import { criticalMatching, galeShapleyStep } from "@crsm/critical";
import { kiralyStep } from "@crsm/kiraly";
import { verify } from "@crsm/verify";
import { randomMarket } from "@crsm/verify/conformance";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { instanceOf, seeds } from "../../../test/support/markets.js";
import { guidedSchedule } from "../src/guided/guided-schedule.js";
import { priceByHarm } from "../src/guided/harm.js";
import { leastHarmfulRun } from "../src/guided/least-harm.js";
import { Run } from "../src/guided/run.js";

const markets = (count, shape = { agents: 8, pairs: 30 }) =>
  seeds(count).map((seed) => createInstance(randomMarket(seed, shape)));
const runWith = (instance, schedule) => new Run(instance, propose(instance, kiralyStep, schedule));
const runAlone = (instance) => runWith(instance, {});
const firstRound = (instance) => runWith(instance, guidedSchedule(instance, runAlone(instance)));
const needsLevels = (instance) => !isCritical(instance, runAlone(instance).outcome.edges);
const edgesOf = ({ start, edges }, agent) => [...edges.subarray(start[agent], start[agent + 1])];

test("a run counts the blocking pairs that verify finds", () => {
  for (const instance of markets(300)) {
    const { outcome, blockingPairs } = firstRound(instance);
    expect(blockingPairs).toBe(verify(new Matching(instance, outcome.edges)).blockingPairs);
  }
});

test.each(["a", "b"])("a pair forced for side %s costs the better, willing partners that find no place", (side) => {
  for (const instance of markets(200)) {
    const [needy, forced, run] = [instance[side], instance[otherSide(side)], runAlone(instance)];
    const isWilling = (edge) => {
      const held = edgesOf(needy, needy.agent[edge]).filter((other) => run.matched[other] === 1);
      const hasRoom = held.length < needy.max[needy.agent[edge]];
      return held.includes(edge) || hasRoom || held.some((other) => needy.rank[edge] < needy.rank[other]);
    };
    const harmOf = (agent, edge) => {
      const better = edgesOf(forced, agent).filter((other) => forced.rank[other] < forced.rank[edge]);
      return Math.max(0, better.filter(isWilling).length - (forced.max[agent] - 1));
    };
    expect([...priceByHarm(instance, side, run)]).toEqual(Array.from(forced.agent, harmOf));
  }
});

test("partners that are forced on one agent share the price of their blocking pairs", () => {
  const instance = instanceOf(
    `a0 [0,2]: b0 b1 b2 b3 b4 b5 b6 b7; b0: a0; b1: a0; b2: a0; b3: a0; b4: a0; b5: a0; b6 [1,1]: a0; b7 [1,1]: a0`,
  );
  expect([...priceByHarm(instance, "b", runAlone(instance))]).toEqual([0, 0, 1, 2, 3, 4, 5, 6]);
  // With b6 and b7 forced, each neighbour after the first costs a half, and b6 as a rival of b7 a whole.
  expect([...priceByHarm(instance, "b", firstRound(instance))]).toEqual([0, 0, 1, 1, 2, 2, 3, 4]);
});

test("forced pairs gather at few agents, whatever the lottery", () => {
  const instance = createInstance(workload("scarce", 150));
  for (const seed of seeds(8)) expect(verify(criticalMatching(instance, { seed })).blockingPairs).toBeLessThan(115);
});

test("a greater harm never costs less, however long the list", () => {
  const ids = seeds(600).map((i) => `b${i}`);
  const instance = instanceOf([`a0: ${ids.join(" ")}`, ...ids.map((id) => `${id}: a0`)].join(";"));
  const price = priceByHarm(instance, "b", runAlone(instance));
  expect(price).toEqual(price.toSorted());
});

test("a deficient proposer tries its cheapest forced pairs first", () => {
  for (const instance of markets(300)) {
    const run = runAlone(instance);
    const [{ above }, price] = [guidedSchedule(instance, run), priceByHarm(instance, "a", run)];
    const prices = above ? instance.a.ids.map((_, agent) => edgesOf(above, agent).map((edge) => price[edge])) : [];
    expect(prices).toEqual(prices.map((list) => list.toSorted((x, y) => x - y)));
  }
});

test("later rounds remove blocking pairs that the first leaves", () => {
  const hard = markets(300, { agents: 30, pairs: 150 }).filter(needsLevels);
  const total = (solve) => hard.reduce((sum, instance) => sum + solve(instance).blockingPairs, 0);
  expect(total((instance) => leastHarmfulRun(instance, kiralyStep))).toBeLessThan(total(firstRound));
});

test("no later round is chosen that has more blocking pairs, or that gives up pairs which list order keeps", () => {
  for (const instance of markets(1500, { agents: 15, pairs: 60 }).filter(needsLevels)) {
    const [first, { outcome }] = [firstRound(instance), leastHarmfulRun(instance, kiralyStep)];
    const inListOrder = propose(instance, kiralyStep, { ...paperSchedule(instance, 1), takesTurns: false });
    const { size, blockingPairs } = verify(new Matching(instance, outcome.edges));
    expect(blockingPairs).toBeLessThanOrEqual(first.blockingPairs);
    expect(size).toBeGreaterThanOrEqual(Math.min(first.size, (1 - SIZE_TO_SPARE) * inListOrder.edges.length));
  }
});

test("a step of one's own is run on a strict market with no minimums too", () => {
  const step = { ...galeShapleyStep, guarantees: [], start: () => ({ next: () => -1 }) };
  expect(criticalMatching(instanceOf("a0: b0; b0: a0"), { step }).size).toBe(0);
});
