/** The name that the rows of one list share, such as a team's. */
import { isNoAnswer, keyOf } from "../cells/text.js";

const UNDECIDED =
  /^(?:[-–—_?./ ]*|t\.?b\.?[acd]|to be (?:confirmed|decided|determined|announced|assigned)|unknown|undecided|unassigned|unsure|pending|(?:not|none|no team) yet|not sure(?: yet)?|(?:i )?(?:don'?t|do not) know(?: yet)?|idk)[.?!]*$/;
const NO_TEAM = /^(?:0|no (?:team|group)|solo|alone|individual|nobody|no one)$/;

/** "TBC", "?" and "n/a" hold the place of a name. */
export function isPlaceholder(text: string): boolean {
  return isNoAnswer(text) || (text.length < 30 && UNDECIDED.test(keyOf(text).replace(/^\((.+)\)$/, "$1")));
}

export function namesAList(text: string): boolean {
  return !isPlaceholder(text) && !NO_TEAM.test(keyOf(text));
}
