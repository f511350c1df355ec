import type { SideName } from "@crsm/core";
import type { Noun } from "../options.js";

/** Nouns by the side that they are usually on. That settles only what the tables leave open. */
const NOUNS: [SideName | undefined, string][] = [
  [
    "a",
    `applicant assistant attendee camper candidate child doctor employee fellow intern learner member mentee nurse
    participant person player pupil referee resident respondent reviewer student trainee tutee volunteer worker`,
  ],
  [
    "b",
    `activity center centre club college company course department elective employer firm hospital job lab module
    placement program programme project room rotation school section seminar session shift site subject task thesis
    topic university ward workshop`,
  ],
  [
    undefined,
    `adviser advisor class host instructor lecturer man mentor paper professor submission supervisor teacher
    team tutor woman`,
  ],
];

const IRREGULAR = new Map(
  Object.entries({ child: "children", man: "men", person: "people", thesis: "theses", woman: "women" }),
);

export function nounFrom(one: string): Noun {
  const regular = /(?:s|x|ch|sh)$/.test(one) ? `${one}es` : `${one.replace(/(?<=[^aeiou])y$/, "ie")}s`;
  return { one, many: IRREGULAR.get(one) ?? regular };
}

interface CommonNoun {
  readonly noun: Noun;
  readonly side: SideName | undefined;
}

let known: Map<string, CommonNoun> | undefined;

/** The common noun that this word is, singular or plural. */
export function commonNoun(word: string): CommonNoun | undefined {
  if (!known) {
    known = new Map();
    for (const [side, words] of NOUNS) {
      for (const noun of words.split(/\s+/).map(nounFrom))
        known.set(noun.one, { noun, side }).set(noun.many, { noun, side });
    }
  }
  return known.get(word);
}
