// `npm start` allocates the example. `npm start -- ARGS` runs `crsm ARGS`.
import { join } from "node:path";
import { installAndBuild, root, run } from "./workspace.mjs";

const TABLES = {
  "--a-prefs": "responses.csv",
  "--b-prefs": "grades.csv",
  "--a-quotas": "students.csv",
  "--b-quotas": "courses.csv",
};
const [REPORT, WORKBOOK] = ["out/report.html", "out/result.xlsx"];

function crsm(args, cwd) {
  run(process.execPath, [join(root, "apps/cli/dist/main.js"), ...args], { cwd });
}

function allocateExample() {
  const tables = Object.entries(TABLES).map(([flag, file]) => [flag, `examples/course-allocation/${file}`]);
  const lines = [["solve"], ...tables, ["-o", REPORT, "-o", WORKBOOK]];
  console.error(`\n$ crsm ${lines.map((words) => words.join(" ")).join(" \\\n    ")}\n`);
  crsm(lines.flat(), root);
  console.log(`\nThe report, to open in a browser:   ${join(root, REPORT)}`);
  console.log(`The allocation, as a workbook:      ${join(root, WORKBOOK)}`);
  console.log(`The app, for your own spreadsheets: ${join(root, "apps/web/dist/index.html")}`);
  console.log("For more, see docs/administrator/tutorial.md, or run: npm start -- solve --help");
}

installAndBuild();
const args = process.argv.slice(2);
// npm runs a script in the package's root, and keeps where the user stood in INIT_CWD.
if (args.length > 0) crsm(args, process.env.INIT_CWD ?? process.cwd());
else allocateExample();
