// Reading tables: the same market as JSON and as a form's export.
import { readFileSync, writeFileSync } from "node:fs";
import { crsm, marketFile, medians, scratchFile } from "./harness.js";
import { duration, ratio, table } from "./table.js";

function csv(name, header, rows) {
  writeFileSync(scratchFile(name), `${[header, ...rows].join("\n")}\n`);
  return scratchFile(name);
}

export function tables({ seed, runs }) {
  const row = table("Reading tables", "input", "read ms", "whole run", "against JSON", "peak MiB");
  const json = marketFile("wishes", 100_000, seed);
  const { a, b } = JSON.parse(readFileSync(json, "utf8"));
  const choices = a[0].preferences.map((_, i) => `Choice ${i + 1}`);
  const sent = (i) => new Date(Date.UTC(2027, 0) + 10_000 * i).toISOString().slice(0, 19);
  const quotas = csv(
    "courses.csv",
    "Course,Min,Max",
    b.map(({ id, min, max }) => [id, min, max]),
  );
  const inputs = {
    "wishes 100000, JSON": json,
    "a name and ten choices": csv(
      "form.csv",
      ["Name", ...choices],
      a.map(({ id, preferences }) => [id, ...preferences]),
    ),
    "with a timestamp and an address": csv(
      "full.csv",
      ["Timestamp,Email,Name", ...choices],
      a.map(({ id, preferences }, i) => [sent(i), `${id}@example.org`, id, ...preferences]),
    ),
  };
  const flagsOf = (path) => (path === json ? [path] : ["--a-prefs", path, "--b-quotas", quotas]);
  const measured = medians(runs, ...Object.values(inputs).map((input) => () => crsm("solve", ...flagsOf(input))));
  Object.keys(inputs).forEach((label, i) => {
    const run = measured[i];
    row(label, run.read, duration(run), ratio(run.seconds, measured[0].seconds), run.peak);
  });
}
