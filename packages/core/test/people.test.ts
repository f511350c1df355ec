import { createInstanceWithRules, toInput } from "@crsm/core";
import { expect, test } from "vitest";

const a = [
  { id: "Ana", preferences: ["Art", "Law"] },
  { id: "Bo", preferences: ["Law", "Art"] },
  { id: "Cy", preferences: ["Art"] },
  { id: "Di", preferences: ["Law"] },
];
const b = [
  { id: "Art", max: 2 },
  { id: "Law", max: 2 },
];
const withAna = (fields) => ({ a: [{ ...a[0], ...fields }, ...a.slice(1)] });
const withArt = (categories) => ({
  b: [{ ...b[0], categories }, b[1]],
  categories: [{ id: "Y7", members: ["Ana", "Cy"], max: 1 }],
});
const toArt = (...ids) => ids.map((id) => ({ a: id, b: "Art" }));

test.each([
  [{ together: [["Ana", "Zed"]] }, "unknown-id", 'the list of "Ana" in "together": there is no "Zed" on side a'],
  [{ apart: ["Ana", "Bo"] }, "wrong-type", 'apart[0]: expected a list, not "Ana"'],
  [withAna({ friends: ["Zed"] }), "unknown-id", 'a "Ana", field "friends": there is no "Zed" on side a'],
  [withAna({ friends: ["Ana"] }), "bad-value", "nobody is their own friend"],
  [withAna({ size: 0 }), "bad-quota", 'a "Ana", field "size": 0 is not a whole number from 1 up'],
  [withAna({ size: 2 ** 40 }), "too-large", "beyond the limit"],
  [
    withAna({ size: 3 }),
    "team-too-large",
    'the team of "Ana" needs 3 places, and the largest of its choices, "Art", has 2',
  ],
  [
    {
      together: [
        ["Ana", "Bo"],
        ["Bo", "Cy"],
      ],
    },
    "team-too-large",
    '"Ana", "Bo" and "Cy" needs 3 places',
  ],
  [{ together: [["Cy", "Di"]] }, "team-has-no-choice", '"Cy" and "Di" have no choice in common'],
  [
    {
      together: [
        ["Ana", "Bo"],
        ["Bo", "Cy"],
      ],
      apart: [["Cy", "Ana"]],
    },
    "together-and-apart",
    '"Cy" and "Ana" must also be together',
  ],
  [
    { together: [["Ana", "Di"]], pinned: toArt("Ana") },
    "pins-split-team",
    '"Ana" must be with "Di", who cannot have "Art"',
  ],
  [{ together: [["Ana", "Bo"]], pinned: toArt("Ana", "Cy") }, "pins-exceed-max", '"Art" has 3, and its max is 2'],
  [
    { apart: [["Ana", "Cy"]], pinned: toArt("Ana", "Cy") },
    "pins-clash",
    '"Cy" shares "Art" with "Ana", but they must be apart',
  ],
  [
    { ...withArt({}), pinned: toArt("Ana", "Cy") },
    "pins-exceed-max",
    'the category "Y7" in "Art" has 2, and its max is 1',
  ],
  [withArt({ Y8: { max: 1 } }), "unknown-id", 'b "Art", field "categories": there is no category "Y8"'],
  [withArt({ Y7: { min: 2 } }), "min-above-max", '"Y7": min 2 is above max 1'],
  [withArt({ Y7: 2 }), "wrong-type", "expected an object with a min or a max, not 2"],
  [
    { categories: [{ id: "Y7", members: [], optional: "yes" }] },
    "wrong-type",
    'category "Y7", field "optional": expected true or false',
  ],
  [{ version: 2, apart: [["Ana", "Bo"]] }, "version", "a market with people kept apart is version 3"],
])("%j is refused as %s", (rules, code, message) => {
  const read = () => createInstanceWithRules({ a, b, ...rules });
  expect(read).toThrow(message);
  expect(read).toThrow(
    expect.objectContaining({ faults: expect.arrayContaining([expect.objectContaining({ code })]) }),
  );
});

test.each([
  [
    { categories: [{ id: "X", members: ["Ana"], min: 2, optional: true }] },
    '"Ana" from all their choices: "Art" takes none from "X" or at least 2, and only 1 could have it',
  ],
  [
    { categories: [{ id: "X", members: ["Ana", "Bo"], max: 1 }], together: [["Ana", "Bo"]] },
    '"Ana" and 1 more from all their choices: "Art" takes 1 from "X", and their team has 2',
  ],
  [withArt({ Y7: { max: 0 } }), '"Cy" from all their choices: "Art" takes nobody from "Y7"'],
  [
    { ...withAna({ max: 0 }), together: [["Ana", "Bo"]] },
    '"Bo" from all their choices: their teammate "Ana" takes no place',
  ],
])("%j warns of those who can have nothing", (rules, message) => {
  expect(createInstanceWithRules({ a, b, ...rules }).warnings).toMatchObject([
    { code: "shut-out", message: `the rules keep ${message}` },
  ]);
});

test.each([[undefined], [[]]])("a member whose list is %j goes along with the team", (preferences) => {
  const input = toInput(
    createInstanceWithRules({ a: [a[0], { id: "Bo", preferences }], b, together: [["Ana", "Bo"]] }),
  );
  expect(input.a[1].preferences).toEqual([["Art", "Law"]]);
});

test("a market that uses none of the new fields keeps its version", () => {
  const input = { version: 3, ...withAna({ size: 1, friends: [] }), b, apart: [["Ana"]], together: [] };
  expect(toInput(createInstanceWithRules(input)).version).toBe(1);
});
