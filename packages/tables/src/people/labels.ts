/** Tells a name, such as a team's, from what people write where they have none. */
import { isNoAnswer, keyOf } from "../cells/text.js";

const TO_COME = /^\(?(?:t\.?b\.?[acd]|to be (?:confirmed|decided|determined|announced|assigned))[.?!)]*$/;
const UNDECIDED =
  /^(?:[-–—_?./ ]*|unknown|undecided|unassigned|unsure|pending|(?:not|none|no team) yet|not sure(?: yet)?|(?:i )?(?:don'?t|do not) know(?: yet)?|idk)[.?!]*$/;
const NO_TEAM = /^(?:0|no (?:team|group)|solo|alone|individual|nobody|no one)$/;

/** "TBC", "t.b.d." or "to be announced". */
export function isToCome(text: string): boolean {
  return TO_COME.test(keyOf(text));
}

/** "TBC", "?" and "n/a" hold the place of a name. */
export function isPlaceholder(text: string): boolean {
  return (
    isNoAnswer(text) || isToCome(text) || (text.length < 30 && UNDECIDED.test(keyOf(text).replace(/^\((.+)\)$/, "$1")))
  );
}

export function namesAList(text: string): boolean {
  return !isPlaceholder(text) && !NO_TEAM.test(keyOf(text));
}
