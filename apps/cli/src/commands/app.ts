import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { Context } from "../context.js";
import { repeated } from "../flag-values.js";
import { Outputs } from "../outputs.js";

/** The build puts the page beside the command's own files. */
const PAGE = fileURLToPath(new URL("app.html", import.meta.url));

const EXAMPLES = `
The app is one HTML file. It works offline, from a double click or on any static host, and sends nothing anywhere.

Examples:
  crsm app
  crsm app -o allocate.html`;

export function appCommand(): Command {
  return new Command("app")
    .description("print where the browser app is, or copy it")
    .usage("[-o FILE.html]")
    .option("-o, --output <file>", "copy it to this .html file", repeated)
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run({ output }: { output?: string[] }): Promise<void> {
  const context = new Context({});
  if (output) await new Outputs<string>(context, output, { ".html": (path) => readFileSync(path) }).write(PAGE);
  else context.terminal.result(`${PAGE}\n`);
}
