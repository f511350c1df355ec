import type { Warning } from "../errors.js";
import { type Agent, type Category, type Instance, NONE, type People } from "../instance/instance.js";
import { quote } from "../text.js";
import { limitOn } from "./people.js";

/** Tells of those who have choices that are open, and whom the rules keep from every one of them whatever is done. */
export function warnOfShutOut(instance: Instance, people: People): Warning[] {
  const { a, b } = instance;
  const choicesOf = (agent: Agent): Int32Array => b.agent.subarray(a.start[agent], a.start[agent + 1]);
  const sizeOf = (agent: Agent): number => people.size?.[agent] ?? 1;
  const categoriesOf: (Category[] | undefined)[] = new Array<undefined>(a.count);
  const applicants = new Map<Category, Int32Array>();
  for (const category of people.categories) {
    for (const member of category.members) (categoriesOf[member] ??= []).push(category);
    if (!category.optional && ![...category.own.values()].some(({ optional }) => optional)) continue;
    const counts = new Int32Array(b.count);
    for (const member of category.members) for (const choice of choicesOf(member)) counts[choice] += sizeOf(member);
    applicants.set(category, counts);
  }

  const whyNot = (team: readonly Agent[], choice: Agent): string | undefined => {
    for (const member of team) {
      if (a.max[member] === 0) return `their teammate ${quote(a.ids[member])} takes no place`;
      for (const category of categoriesOf[member] ?? []) {
        const { min, max, optional } = limitOn(category, choice);
        const come = team.reduce((sum, it) => sum + (categoriesOf[it]?.includes(category) ? sizeOf(it) : 0), 0);
        const could = applicants.get(category)?.[choice] ?? 0;
        if (come <= max && !(optional && could < min)) continue;
        const [takes, from] = [`${quote(b.ids[choice])} takes`, `from ${quote(category.id)}`];
        if (come > max)
          return max === 0 ? `${takes} nobody ${from}` : `${takes} ${max} ${from}, and their team has ${come}`;
        return `${takes} none ${from} or at least ${min}, and only ${could} could have it`;
      }
    }
    return undefined;
  };
  const shutOut = a.ids.flatMap((id, agent) => {
    const team = people.teamOf[agent] === NONE ? [agent] : people.teams[people.teamOf[agent]];
    if (a.max[agent] === 0 || (team.length === 1 && !categoriesOf[agent])) return [];
    const isPossible = (choice: Agent): boolean => b.max[choice] > 0 && whyNot(team, choice) === undefined;
    const open = choicesOf(agent).some(isPossible) ? undefined : choicesOf(agent).find((choice) => b.max[choice] > 0);
    return open === undefined ? [] : { id, why: whyNot(team, open) ?? "" };
  });
  if (shutOut.length === 0) return [];
  const [{ id, why }, count] = [shutOut[0], shutOut.length];
  const who = count === 1 ? quote(id) : `${quote(id)} and ${count - 1} more`;
  return [{ code: "shut-out", count, message: `the rules keep ${who} from all their choices: ${why}` }];
}
