// Lists and letters for 50,000 people, against the letters of the build that `--baseline` names.
import { command, MAIN, marketFile, medians, scratchFile } from "./harness.js";
import { ratio, table } from "./table.js";

const OUTPUTS = [
  ["--letters", "letters.xlsx"],
  ["--letters", "letters.html"],
  ["--lists", "lists.xlsx"],
  ["--lists", "lists.html"],
];

export function handouts({ seed, runs, baseline }) {
  const row = table("Writing what is handed out", "output", "write ms", "against the baseline's letters");
  for (const family of ["wishes", "courses"]) {
    const solve = ["solve", marketFile(family, 50_000, seed), "--effort", "0.01", "-o", scratchFile("result.csv")];
    const writing =
      (main, [flag, name]) =>
      () => ({ seconds: command(main, [...solve, flag, scratchFile(name)]).write / 1000 });
    const earlier = baseline ? [writing(baseline, OUTPUTS[0])] : [];
    const times = medians(runs, ...OUTPUTS.map((output) => writing(MAIN, output)), ...earlier).map(
      (run) => run.seconds,
    );
    OUTPUTS.forEach(([, name], i) =>
      row(`${family} 50000, ${name}`, 1000 * times[i], baseline ? ratio(times[i], times.at(-1)) : ""),
    );
  }
}
