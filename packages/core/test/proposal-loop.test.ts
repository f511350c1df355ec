import { levelsAlong, Matching, NONE, propose } from "@crsm/core";
import { expect, test } from "vitest";
import { instanceOf, pairsOf } from "../../../test/support/markets.js";

/** Proposes down each list, with these answers besides. */
const stepWith = (answers = {}) => ({
  name: "plain",
  guarantees: [],
  start({ instance: { a } }) {
    const cursor = a.start.slice();
    return { next: (agent) => (cursor[agent] < a.start[agent + 1] ? cursor[agent]++ : NONE), ...answers };
  },
});

const run = (instance, step, schedule = {}) => pairsOf(new Matching(instance, propose(instance, step, schedule).edges));
const oneLevel = (instance, includes = () => true) => levelsAlong(instance, 1, includes);

test("among tied partners, a receiver evicts the one with the highest index", () => {
  expect(run(instanceOf("a0: b0; a1: b0; a2: b0; b0 [0,2]: a2 (a0 a1)"), stepWith())).toBe("a0-b0 a2-b0");
});

test("a receiver evicts a partner from below the step before it takes more than its minimum, or asks the step", () => {
  const instance = instanceOf("a0: b0; a1: b0; b0 [1,2]: a0 a1");
  const evicted = [];
  const observer = ({ type, proposer }) => type === "eviction" && evicted.push(proposer);
  const step = stepWith({ giveUp: () => expect.unreachable() });
  propose(instance, step, { below: oneLevel(instance, (edge) => edge === 0) }, observer);
  expect(evicted).toEqual(["a0"]);
});

test("an agent that is done with the step is not offered a star again when it is evicted", () => {
  const asked = [];
  const step = stepWith({ promote: (agent) => void asked.push(agent) });
  expect(run(instanceOf("a0 [0,2]: b0; a1: b0; b0: a1 a0"), step)).toBe("a1-b0");
  expect(asked).toEqual([0]);
});

test("blames a step that gives up another receiver's partner", () => {
  const instance = instanceOf("a0: b0; a1: b1; a2: b1; b0: a0; b1: a1 a2");
  expect(() => run(instance, stepWith({ giveUp: () => 0 }))).toThrow("giveUp(1) returned 0");
});

test("blames a step that gives up a partner from above its level", () => {
  const instance = instanceOf("a0 [1,1]: b0; a1: b0; b0: a1 a0");
  const step = stepWith({ next: (agent) => (agent === 1 ? 1 : NONE), giveUp: () => 0 });
  expect(() => run(instance, step, { above: oneLevel(instance) })).toThrow("giveUp(0) returned 0");
});
