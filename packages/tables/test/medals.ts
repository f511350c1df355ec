import { Guess, type Guesser } from "../src/guess/guess.js";

const MEDALS = ["gold", "silver", "bronze"];

export const guessMedals: Guesser = (context) => {
  const guess = new Guess(context, "choices").because(9, "the headers are medals");
  for (const column of context.columns) {
    const rank = MEDALS.indexOf(column.header.toLowerCase()) + 1;
    if (rank > 0) guess.assign(column, "choice", { rank });
  }
  return guess.roles.size > 1 ? [guess] : [];
};
