import { buildWithRules, type Instance, type InstanceBuilder, quote, type Warning } from "@crsm/core";
import { idIn, type Line, listIn, quotaIn, readAgent, SYNTAX } from "./glasgow-lines.js";

/**
 * Reads the rest of a student-project-lecturer file, and makes each lecturer a group. Its lines are
 * `project max lecturer` and `lecturer max list`, or else `project min max lecturer` and `lecturer min target max list`.
 */
export function readProjects(
  builder: InstanceBuilder,
  projects: readonly Line[],
  lecturers: readonly Line[],
): Instance {
  const { faults } = builder;
  const hasMins = projects.filter(({ words }) => words.length === 4).length > projects.length / 2;
  const [projectWords, listFrom] = hasMins ? [4, 4] : [3, 2];
  const members = new Map(lecturers.map(({ words }): [string, string[]] => [words[0], []]));
  for (const line of projects) {
    const { words, number } = line;
    const lecturer = words[projectWords - 1];
    readAgent(builder, "b", line, projectWords - 2, false);
    if (words.length !== projectWords) {
      faults.add(`line ${number}`, `expected "project ${hasMins ? "min max" : "capacity"} lecturer"`, SYNTAX);
    } else if (members.has(lecturer)) members.get(lecturer)?.push(words[0]);
    else faults.add(`line ${number}`, `there is no lecturer ${quote(lecturer)}`, { code: "unknown-id" });
  }

  // Where no lecturer has a list, only the students have preferences.
  const haveLists = lecturers.some(({ words }) => words.length > listFrom);
  const groups = lecturers.map((line) => ({
    id: idIn(line, faults),
    members: members.get(line.words[0]) ?? [],
    min: hasMins ? quotaIn(line, 1) : 0,
    max: quotaIn(line, listFrom - 1),
    preferences: haveLists ? listIn(line, listFrom, faults).map((tie) => (tie.length === 1 ? tie[0] : tie)) : undefined,
  }));
  const ranksProjects = groups.every(
    (group) => group.preferences?.flat().sort().join() === [...group.members].sort().join(),
  );
  const instance = buildWithRules(builder, { groups }, (_, index) => ({ place: `line ${lecturers[index].number}` }));
  // Small files may have both kinds of list alike, but then the students' entries are returned.
  if (ranksProjects && instance.a.oneWay.other.length > 0 && projects.length > lecturers.length) {
    const message = "the lecturers rank their own projects; only lists of students can be read";
    faults.fail(`line ${lecturers[0].number}`, message, { code: "unsupported-format" });
  }
  return hasMins ? { ...instance, warnings: [...instance.warnings, targetsUnread(lecturers.length)] } : instance;
}

function targetsUnread(count: number): Warning {
  return { code: "unread-target", count, message: "the lecturers' targets were not read; their mins and maxes were" };
}
