import { writeWording } from "@crsm/report";
import { Command } from "commander";
import { Context } from "../context.js";
import { Outputs, renderersOf } from "../outputs.js";

export function wordingCommand(): Command {
  return new Command("wording")
    .description("write the sentences of lists and letters, to reword or translate for --wording")
    .usage("-o FILE")
    .requiredOption("-o, --output <file>", "the table to fill in: .xlsx .csv")
    .action(async ({ output }: { output: string }) => {
      const renderers = renderersOf(["xlsx", "csv"], (_: undefined, format) => writeWording(format));
      await new Outputs(new Context({}), [output], renderers).write(undefined);
    });
}
