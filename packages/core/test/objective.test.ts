import { compareQuality, isNoWorse, PRIORITIES } from "@crsm/core";
import { expect, test } from "vitest";

test.each([
  ["total", [1, 2, 0, 0], [2, 0, 0, 1]],
  ["firsts", [2, 0, 0, 1], [1, 2]],
  ["firsts", [1, 2], [1, 1, 1]],
  ["worst", [0, 0, 3], [2, 0, 0, 1]],
  ["worst", [1, 1, 1], [0, 2, 1]],
])("by %s, the ranks %j beat %j", (objective, better, worse) => {
  expect(compareQuality({ ranks: better }, { ranks: worse }, ["ranks"], objective)).toBeLessThan(0);
  expect(compareQuality({ ranks: worse }, { ranks: better }, ["ranks"], objective)).toBeGreaterThan(0);
});

test("the aims differ on a larger matching with more blocking pairs, and the search takes neither for the other", () => {
  const [larger, calmer] = [
    { size: 5, blockingPairs: 2 },
    { size: 4, blockingPairs: 1 },
  ];
  expect(compareQuality(larger, calmer, PRIORITIES.size)).toBeLessThan(0);
  expect(compareQuality(larger, calmer, PRIORITIES.blocking)).toBeGreaterThan(0);
  expect([isNoWorse(larger, calmer), isNoWorse(calmer, larger)]).toEqual([false, false]);
});

test("the search gives up ranks for a pair, and for nothing less", () => {
  expect(isNoWorse({ size: 2, ranks: [0, 2] }, { size: 1, ranks: [1] })).toBe(true);
  expect(isNoWorse({ size: 1, ranks: [0, 1] }, { size: 1, ranks: [1] })).toBe(false);
});
