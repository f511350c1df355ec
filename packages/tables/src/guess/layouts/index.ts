import type { Guesser } from "../guess.js";
import { guessChoices } from "./choices.js";
import { guessColumns } from "./columns.js";
import { guessHotCrp } from "./hotcrp.js";
import { guessList } from "./list.js";
import { guessMatrix } from "./matrix.js";
import { guessPairs } from "./pairs.js";
import { guessRanking } from "./ranking.js";

/** Their order does not matter: the guess with the weightiest evidence is taken, and a draw is a question. */
export const GUESSERS: readonly Guesser[] = [
  guessChoices,
  guessColumns,
  guessList,
  guessMatrix,
  guessPairs,
  guessHotCrp,
  guessRanking,
];
