import type { SideName } from "@crsm/core";
import type { Noun } from "../options.js";

/** The side that each noun is usually on. It settles only what the tables leave open. */
const USUAL: Record<SideName, string> = {
  a: `applicant assistant attendee camper candidate child doctor employee fellow intern learner man member mentee nurse
    participant person player pupil referee resident respondent reviewer student trainee tutee volunteer worker`,
  b: `activity adviser advisor center centre class club college company course department elective employer firm
    hospital host instructor job lab lecturer mentor module paper placement professor program programme project
    room rotation school section seminar session shift site subject submission supervisor task teacher team thesis topic
    tutor university woman workshop`,
};

const IRREGULAR = new Map(
  Object.entries({ child: "children", man: "men", person: "people", thesis: "theses", woman: "women" }),
);

export function nounFrom(one: string): Noun {
  const regular = /(?:s|x|ch|sh)$/.test(one) ? `${one}es` : `${one.replace(/(?<=[^aeiou])y$/, "ie")}s`;
  return { one, many: IRREGULAR.get(one) ?? regular };
}

let known: Map<string, { noun: Noun; side: SideName }> | undefined;

/** The common noun that this word is, singular or plural, and its usual side. */
export function commonNoun(word: string): { noun: Noun; side: SideName } | undefined {
  if (!known) {
    known = new Map();
    for (const side of ["a", "b"] as const) {
      for (const noun of USUAL[side].split(/\s+/).map(nounFrom)) {
        known.set(noun.one, { noun, side }).set(noun.many, { noun, side });
      }
    }
  }
  return known.get(word);
}
