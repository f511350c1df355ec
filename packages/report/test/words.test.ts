import { explainInWords, resultOf, summarize } from "@crsm/report";
import { describe, expect, test } from "vitest";
import { NOUNS, resultFor, RULED, students } from "./support.js";

const said = (result, topic) => {
  const finding = summarize(result).find((each) => each.topic === topic);
  return finding && [finding.text, ...(finding.details ?? [])].join(" ");
};
const missed = (result, id = "Ana", side = "a") => explainInWords(result, side, id).missed;

describe("an explanation", () => {
  test("credits the lottery with an even trade", () => {
    expect(missed(resultFor({ Ana: "Art Law", Bo: "Art Law" }, "Ana-Law Bo-Art"))).toEqual([
      "Art (1st choice) is full, with 1 student. Making room would cost others just what Ana would gain (Bo to Law). " +
        "That is an even trade, so the lottery decided.",
    ]);
  });

  test.each([
    [
      "ranks",
      { Bo: "Art Latin Law" },
      { Latin: { max: 0 } },
      "cost other students 2 ranks (Bo to Law), for a gain of 1 rank for Ana.",
    ],
    ["a place", { Bo: "Art" }, {}, "leave Bo with no course, for a gain of 1 rank for Ana."],
    [
      "a minimum",
      { Bo: "Art Latin" },
      { Law: { min: 1 } },
      "miss the minimum of Law (1) and cost other students 1 rank (Bo to Latin)",
    ],
  ])("tells what it would cost in %s, and leaves the lottery out of it", (_, others, courses, cost) => {
    const [sentence] = missed(resultFor({ Ana: "Art Law", ...others }, "Ana-Law Bo-Art", { courses }));
    expect(sentence).toContain(`The least harmful way found to make room would ${cost}`);
    expect(sentence).not.toContain("lottery");
  });

  test("tells the unplaced who had the better claim to the last place", () => {
    const result = resultFor({ Ana: "Latin Art", Bo: "Art" }, "Bo-Art", { courses: { Latin: { max: 0 } } });
    expect(missed(result)[1]).toContain("would leave Bo, who ranks that place higher, with no course.");
  });

  test("admits it when room could be made for nothing", () => {
    const result = resultFor({ Ana: "Art Law", Bo: "Law Art" }, "Ana-Law Bo-Art");
    expect(missed(result)[0]).toContain("Room could be made at no cost in ranks (Bo to Law).");
  });

  test("does not credit the lottery where a trade would pass over someone with a better claim", () => {
    const courses = { Law: { preferences: ["Ana", "Cy"] } };
    const result = resultFor({ Ana: "Art Law", Bo: "Art Latin", Cy: "Law" }, "Ana-Law Bo-Art", {
      courses,
    });
    expect(missed(result)[0]).toMatch(/\(Bo to Latin\).*might pass over others who have a better claim\.$/);
  });

  test("speaks of each rule", () => {
    const result = RULED();
    expect(missed(result)).toEqual([
      "Latin (1st choice) does not run: 1 would come and it needs 3.",
      "Law (3rd choice) clashes with Art.",
    ]);
    expect(missed(result, "Bo")[1]).toBe(
      "Physics (2nd choice) has room, but its group Dr Ito is full, with 1 student ranked at least as high. " +
        "The cut-off is 1st; Bo is ranked 2nd.",
    );
    expect(missed(result, "Cy")).toEqual(["Art (1st choice) is not allowed for Cy: the pair is forbidden."]);
    expect(explainInWords(result, "a", "Di")).toMatchObject({
      got: ["Drama (pinned)"],
      missed: ["Art (1st choice) is ruled out, as Di is pinned to Drama."],
    });
    expect(missed(result, "Ed")).toEqual(["Art is full, and those who answered come first."]);
    expect(missed(result, "Physics", "b")).toEqual(["Bo (2nd choice) is ruled out, as the group Dr Ito is full."]);
    expect(explainInWords(result, "b", "Latin")).toEqual({
      headline: "Latin (course, takes 3 to 5) got no student.",
      got: [],
      missedHeading: "Latin does not run: 1 would come and it needs 3.",
      missed: [],
    });
  });

  test("says that someone is needed only for a minimum that they count towards", () => {
    const rules = {
      courses: { Law: { min: 1 } },
      groups: [{ id: "G", members: ["Art", "Law"], max: 1, preferences: ["Ana", "Bo"] }],
    };
    expect(missed(resultFor({ Ana: "Art", Bo: "Law" }, "Bo-Law", rules))[0]).toContain(
      "its places are needed for the minimum of Law (1).",
    );
    const slots = [{ id: "Noon", members: ["Law"], min: 1 }];
    expect(missed(resultFor({ Ana: "Art Law" }, "Ana-Law", { slots }))[0]).toContain(
      "counts towards the minimum of Ana in Noon (1).",
    );
  });
});

describe("the summary", () => {
  const two = () => resultFor({ Ana: "Art Law", Bo: "Art Law" }, "Ana-Law Bo-Art");
  const ranks = { objective: "total", side: "a", optimal: false };

  test("gives the mean rank, and claims no more than it was given", () => {
    expect(said(two(), "ranks")).toBe("The mean rank is 1.5, and the worst is 2nd.");
    expect(said({ ...two(), ranks: { ...ranks, meanBound: 1.4996 } }, "ranks")).toMatch(
      /No allocation .* has a mean below 1\.499\.$/,
    );
    expect(said({ ...two(), ranks: { ...ranks, optimal: true } }, "ranks")).toMatch(
      /No allocation gives better choices without making fewer pairs\.$/,
    );
  });

  test("limits a proof among stable matchings to those", () => {
    const result = resultFor({ Ana: "Art", Bo: "Art Law" }, "Ana-Art Bo-Law", {
      courses: { Art: { preferences: ["Ana", "Bo"] } },
    });
    const exact = { objective: "ranks", optimal: true, blockingBound: 0 };
    expect(said({ ...result, exact }, "ranks")).toContain(
      "No allocation with these guarantees and as many pairs gives better choices.",
    );
  });

  test("says when more effort may help", () => {
    expect(said({ ...two(), search: { wasStillGaining: true } }, "effort")).toContain("more effort");
    expect(said({ ...two(), search: { wasStillGaining: false } }, "effort")).toBeUndefined();
  });

  test("tells of pins, cancellations and those who gave no answer", () => {
    const result = RULED();
    expect(said(result, "placed")).toContain("5 pairs, 1 of them pinned. 1 student gave no answer.");
    expect(said(result, "cancelled")).toBe("1 course is cancelled: Latin.");
    expect(said(result, "stability")).toMatch(/^Stable among the courses that run/);
  });

  test("names the group that keeps minimums from being met", () => {
    const rules = { courses: { Art: { min: 1 } }, groups: [{ id: "Dr Ito", members: ["Art", "Law"], max: 1 }] };
    expect(said(resultFor({ Ana: "Art", Bo: ["Law", { min: 1 }] }, "Ana-Art", rules), "minimums")).toContain(
      "The minimums of Bo (1) and Art (1) ask for 2 places, but only 1 can be filled within the maximum of the group Dr Ito (1)",
    );
  });

  test("names each broken rule", () => {
    const rules = {
      courses: { Latin: { min: 2, max: 2, optional: true } },
      slots: [{ id: "Monday", members: ["Art", "Latin"] }],
      groups: [{ id: "G", members: ["Art", "Latin"], max: 1 }],
      pinned: [{ a: "Bo", b: "Law" }],
      forbidden: [{ a: "Ana", b: "Law" }],
    };
    expect(
      summarize(resultFor({ Ana: ["Art Latin Law", { max: 3 }], Bo: "" }, "Ana-Art Ana-Latin Ana-Law", rules))[0]
        .details,
    ).toEqual([
      '"Ana" and "Law" are paired, but that is forbidden.',
      'group "G" has 2 partners, above its maximum of 1.',
      'student "Ana" has 2 partners in the slot "Monday", above its maximum of 1.',
      '"Bo" and "Law" are pinned, but not paired.',
      'course "Latin" has 1 partner, but runs only with 2 or more.',
    ]);
  });
});

describe("where criticality is only bounded", () => {
  const market = {
    a: students({ Ana: ["Art", { min: 1 }], Bo: "Art Law", Cy: ["Law", { min: 1 }] }),
    b: ["Art", "Law"].map((id) => ({ id, min: 2, max: 2, optional: true })),
  };
  const pairs = [
    { a: "Bo", b: "Art", rankA: 1, rankB: 1 },
    { a: "Ana", b: "Art", rankA: 1, rankB: 1 },
  ];
  const summary = { size: 2, sizeBound: 2, blockingPairs: 0, deficiency: 1, minimumDeficiency: 1 };
  const ranks = { objective: "total", side: "a", optimal: true };

  test("the words say that it is not proven", () => {
    const result = resultOf(market, { pairs }, NOUNS);
    expect(said(result, "minimums")).toBe(
      "The minimums fall short by 1 place. No allocation does better with the same courses running. " +
        "It is not proven that none does better with other courses running.",
    );
    expect(explainInWords(result, "a", "Cy").shortfall).toContain("not proven");
  });

  test("a solver's proof stands beside the verdict", () => {
    const result = resultOf(market, { pairs, summary, ranks }, NOUNS);
    expect(result).toMatchObject({ ranks, bounds: { sizeBound: 2 }, verdict: { criticality: "not-proven" } });
    expect(said(result, "minimums")).toBe("The minimums fall short by 1 place, and no allocation does better.");
    expect(explainInWords(result, "a", "Cy").shortfall).toContain("No allocation meets more of the minimums.");
  });

  test("a proof is dropped once the pairs are edited", () => {
    const edited = [pairs[0], { ...pairs[1], a: "Cy" }].map((pair) => ({ ...pair, b: "Law" }));
    const result = resultOf(market, { pairs: edited, summary, ranks }, NOUNS);
    expect([result.verdict.criticality, result.ranks]).toEqual(["not-proven", undefined]);
  });
});
