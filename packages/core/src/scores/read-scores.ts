import type { InstanceBuilder } from "../instance/builder.js";
import { isRecord } from "../instance/create-instance.js";
import { quote } from "../text.js";
import { ScoredLists } from "./scored-lists.js";
import type { Scores } from "../instance/instance.js";

/** Gives lists to the A-agents that have the field `scores`. Trusts no type: they may come straight from `JSON.parse`. */
export function readScores(builder: InstanceBuilder, agents: readonly unknown[]): Scores | undefined {
  const lists = new ScoredLists(builder);
  agents.forEach((input, agent) => {
    if (!isRecord(input) || input.scores === undefined) return;
    const report = (message: string, code: "wrong-type" | "two-rankings" | "bad-value"): void =>
      builder.faults.add(builder.a.place(agent, 0, "scores"), message, { code });
    if (input.preferences !== undefined) return report(SCORES_AND_LIST, "two-rankings");
    if (!isRecord(input.scores))
      return report(`expected a number for each id, not ${quote(input.scores)}`, "wrong-type");
    const entries = Object.entries(input.scores).filter(([id, score]) => {
      if (!Number.isFinite(score)) report(notAScore(id, score), "bad-value");
      return Number.isFinite(score);
    });
    lists.add(
      Int32Array.from(entries, ([id]) => builder.b.nameOf(id)),
      Float64Array.from(entries, ([, score]) => Number(score)),
      entries.length,
    );
    lists.end(agent);
  });
  return lists.build();
}

/** The words of two faults, for every reader of instance JSON. */
export const SCORES_AND_LIST = 'they take the place of "preferences"; keep one of the two';

export function notAScore(id: string, score: unknown): string {
  return `the score of ${quote(id)} must be a finite number, not ${quote(score)}`;
}
