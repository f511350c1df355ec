import { printable, quote } from "@crsm/core";
import { Command } from "commander";
import { version } from "../package.json";
import { appCommand } from "./commands/app.js";
import { convertCommand } from "./commands/convert.js";
import { explainCommand } from "./commands/explain.js";
import { inspectCommand } from "./commands/inspect.js";
import { solveCommand } from "./commands/solve.js";
import { verifyCommand } from "./commands/verify.js";
import { wordingCommand } from "./commands/wording.js";
import { STDERR, STDOUT, Terminal, writeAll } from "./io/terminal.js";

const EXAMPLES = `
INPUT is instance JSON, JSON that maps names to lists, a GraphMatching, Glasgow or PrefLib file, a workbook,
a saved reading, or - for standard input.

Examples:
  crsm solve --a-prefs responses.csv --b-quotas courses.csv -o report.html
  crsm solve market.json -o result.csv
  crsm verify market.json result.csv
  crsm explain market.json result.csv Ana
  crsm convert market.json -o market.xlsx

Exit status: 0 done, 1 verify rejects the matching, 2 bad input or usage, 3 an internal fault.`;

export function createProgram(): Command {
  const program = new Command("crsm")
    .description("Allocates students to courses, or anyone to anything, with ties and minimums on both sides.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .exitOverride()
    .showHelpAfterError("See --help.")
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage().replace(" [options]", "")}` })
    .configureOutput({
      writeOut: (text) => writeAll(STDOUT, text),
      writeErr: (text) => writeAll(STDERR, text),
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    });
  for (const create of [
    solveCommand,
    verifyCommand,
    explainCommand,
    inspectCommand,
    convertCommand,
    wordingCommand,
    appCommand,
  ]) {
    program.addCommand(warnOfRepeats(create()).copyInheritedSettings(program));
  }
  return program;
}

/** Of a flag that takes one value, the last counts. A script may rely on that, but nobody must miss it. */
function warnOfRepeats(command: Command): Command {
  for (const option of command.options.filter(({ required, optional }) => required || optional)) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (given: string | null) => {
      const value: unknown = command.getOptionValue(option.attributeName());
      const isDropped =
        earlier !== undefined && earlier !== String(given) && !Array.isArray(value) && !option.name().endsWith("-id");
      const message = `--${option.name()} was given twice, so ${quote(given ?? true)} replaces ${quote(earlier)}`;
      if (isDropped) new Terminal().warn({ code: "repeated-flag", message });
      earlier = String(given);
    });
  }
  return command;
}
