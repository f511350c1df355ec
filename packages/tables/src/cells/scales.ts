/** Words that people answer with in place of numbers. */
import { keyOf } from "./text.js";

/** From the keenest to the least keen. The last line means "not acceptable". */
const COMMON_WORDS = [
  "love|love it|eager|definitely|must have|top|favou?rite|excellent|very high|(?:very|extremely|highly|most|strongly) (?:interested|preferred|prefer|agree|likely|good|keen)|sehr gerne?",
  "yes|want|prefer|preferred|like|like it|high|good|interested|keen|agree|likely|ideal|ja|gerne?|oui|sí",
  "willing|available|possible|ok|okay|fine|acceptable|medium|neutral|indifferent|don't mind|(?:somewhat|moderately) (?:interested|preferred|agree|likely)",
  "maybe|perhaps|if need be|ifneedbe|if needed|if necessary|\\(yes\\)|\\(ok\\)|in a pinch|slightly interested|vielleicht|notfalls|peut-être|quizás",
  "low|poor|dislike|rather not|prefer not|not preferred|reluctant|disagree|unlikely|last resort|least preferred|ungern",
  "very low|hate|strongly (?:dislike|disagree)",
  "conflict|coi|never|veto|unavailable|not available|impossible|not possible|cannot|can't|unwilling|not willing|nein|non",
].map((words) => new RegExp(`^(?:${words})$`));

export const [YES, MAYBE, NEVER] = [1, 3, COMMON_WORDS.length - 1];

/** Where a word stands on the common scales, from 0 for the keenest to `NEVER`. -1 if it is on none. */
export function placeOnScale(word: string): number {
  const key = keyOf(word);
  return key.length > 30 ? -1 : COMMON_WORDS.findIndex((words) => words.test(key));
}

/** The ties of "Preferred > Possible = If need be", best first. Commas do where there is no ">". */
export function parseScale(scale: string): string[][] {
  return scale
    .split(scale.includes(">") ? ">" : ",")
    .map((tie) => tie.split(/ = |(?<=\p{L})=(?=\p{L})/u).map((word) => word.trim()));
}
