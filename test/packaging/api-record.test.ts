import { expect, test } from "vitest";
import { signatures } from "../../scripts/api-record.mjs";

const declarations = `
  import { Side, Edge } from "@crsm/core";
  declare class Queue { private items; private constructor(); take(side: Side): Edge; }
  declare const LIMIT = 4;
  export { LIMIT, Queue };`;

test("comments, private members and the order of the source leave the API record as it is", () => {
  const rearranged = `
    import { Edge, Side } from "@crsm/core";
    /** The most. */
    declare const LIMIT = 4;
    declare class Queue { #private; private constructor(); /** The next. */ take(side: Side): Edge; private grow; }
    export { LIMIT, Queue };`;
  expect(signatures(rearranged)).toBe(signatures(declarations));
});

test.each([
  ["take(side: Side)", "take(side: Side, count: number)"],
  ["take(side: Side)", "private take(side: Side)"],
  ["private constructor();", ""],
  ["LIMIT = 4", "LIMIT = 5"],
  ["{ LIMIT, Queue }", "{ Queue }"],
])("the API record shows a change from `%s` to `%s`", (before, after) => {
  expect(signatures(declarations.replace(before, after))).not.toBe(signatures(declarations));
});
