import { expect, test } from "vitest";
import { whole } from "../src/highs/messages.js";
import { Program, times, total } from "../src/program.js";
import { Stages } from "../src/stages.js";

/** Any two edges make a matching. Edge 0 adds to the size, and edge 1 to the spread. */
function stagesFrom(start) {
  const criterion = (name, edge, cost) => ({
    name,
    valueOf: (matched) => cost * matched[edge],
    sumIn: ({ matched }) => total([times(cost, matched[edge])]),
    least: () => -9,
  });
  const problem = {
    methods: ["branch-and-cut"],
    targets: [criterion("size", 0, -1), criterion("spread", 1, 1)],
    check() {},
    *modelFrom(from, deadline) {
      yield;
      const program = new Program(deadline);
      return { program, matched: Array.from(from, (flag) => program.binary(flag === 1)) };
    },
  };
  const stages = new Stages(problem, Uint8Array.from(start));
  const answer = (...claims) => stages.solve({ solve: async () => claims.shift() }, Infinity);
  return { stages, answer, spread: problem.targets[1] };
}

const NOTHING = { bound: Infinity };

test("a bound on a later criterion lapses when an earlier one improves", async () => {
  const { stages, answer, spread } = stagesFrom([0, 1]);
  await answer(NOTHING, { bound: -1 });
  expect(stages.boundOf(spread)).toBe(1);
  await answer({ values: [1, 1], bound: 1 }, NOTHING);
  expect(stages.open()).toEqual([spread]);
});

test("a stage that improves an earlier criterion proves nothing of its own", async () => {
  const { stages, answer, spread } = stagesFrom([0, 1]);
  await answer({ bound: 1 }, { values: [1, 1], bound: -1 });
  expect(stages.open()).toEqual([spread]);
});

test.each([
  [576.9999999, 577],
  [-577.0000001, -577],
  [576.5, 576],
  [4e9 - 0.1, 4e9],
])("a gain of %f allows the whole number %i", (gain, expected) => {
  expect(whole(gain)).toBe(expected);
});
