import { workspace } from "./crsm.js";

/** Robotics has 2 places, which 3 put first. Latin is cancelled, and Eve did not answer. */
export const SCHOOL = {
  "form.csv": [
    "Pupil,Allergies,1st choice,2nd choice",
    "Zoë,nuts,Robotics,Drama",
    "Émile,,Robotics,Drama",
    "Ana,,Robotics,Drama",
    "Fay,,Latin,Drama",
  ].join("\n"),
  "roll.csv": [
    "Pupil,Which class are you in?,Email",
    "Zoë,7B,zoe@example.org",
    "Émile,10A,emile@example.org",
    "Ana,7b,ana@example.org",
    "Fay,,fay@example.org",
    "Eve,7B,eve@example.org",
  ].join("\n"),
  "clubs.csv": "Club,Min,Max,Room\nRobotics,0,2,Lab\nDrama,0,5,Hall\nLatin,3,5,Library",
};

/** `solve` and `inspect` take further flags. */
export function school(files = {}) {
  const work = workspace({ ...SCHOOL, ...files });
  const tables = ["--a-prefs", "form.csv", "--a-quotas", "roll.csv", "--b-quotas", "clubs.csv", "--optional"];
  const command =
    (name) =>
    (...flags) =>
      work.crsm([name, ...tables, ...flags]);
  return { ...work, solve: command("solve"), inspect: command("inspect"), verify: command("verify") };
}
