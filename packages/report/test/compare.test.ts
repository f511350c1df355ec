import { compareAllocations } from "@crsm/report";
import { expect, test } from "vitest";

/** From `Ana-Art-1`. A pair with no rank is an unlisted pin. */
const run = (text) => ({
  pairs: text
    .split(" ")
    .map((pair) => pair.split("-"))
    .map(([a, b, rank]) => ({ a, b, rankA: rank ? Number(rank) : null })),
});

test("tells who loses, gains and only moves, and which fills change", () => {
  const before = run("Ana-Law-2 Bo-Art-1 Cy-Art-1 Di-Art-1 Ed-Law-1 Fay-Law-1");
  const after = run("Ana-Art-1 Bo-Law-3 Cy-Latin-1 Di-Art-1 Ed-Drama Gus-Law-9");
  const comparison = compareAllocations(before, after);
  expect(comparison).toMatchObject({ loses: 2, gains: 2, moves: 2 });
  expect(comparison.changes.map(({ id, outcome }) => `${id} ${outcome}`).join()).toBe(
    "Bo loses,Fay loses,Ana gains,Gus gains,Cy moves,Ed moves",
  );
  expect(comparison.changes[0]).toMatchObject({ left: [{ id: "Art", rank: 1 }], joined: [{ id: "Law", rank: 3 }] });
  expect(comparison.fills.map(({ id, before, after }) => `${id} ${before} ${after}`).join()).toBe(
    "Law 3 2,Art 3 2,Latin 0 1,Drama 0 1",
  );
});

test("leaves out the places that someone keeps, and finds nothing between equal runs", () => {
  const before = run("Ana-Art-1 Ana-Law-2");
  expect(compareAllocations(before, run("Ana-Art-1")).changes).toEqual([
    { id: "Ana", outcome: "loses", left: [{ id: "Law", rank: 2 }], joined: [] },
  ]);
  expect(compareAllocations(before, before)).toEqual({ gains: 0, loses: 0, moves: 0, changes: [], fills: [] });
});
