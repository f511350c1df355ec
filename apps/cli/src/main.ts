#!/usr/bin/env node
import { InputError, StepError } from "@crsm/core";
import { CommanderError } from "commander";
import { ExitStatus } from "./exit-status.js";
import { withRemedies } from "./io/remedies.js";
import { Terminal } from "./io/terminal.js";
import { createProgram } from "./program.js";

function statusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.done : ExitStatus.badInput;
  return error instanceof InputError ? ExitStatus.badInput : ExitStatus.internalFault;
}

/** Tells the user what went wrong, with no stack trace unless CRSM_DEBUG asks for one. */
function report(error: unknown): void {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return;
  const terminal = new Terminal(true);
  if (error instanceof InputError) {
    for (const fault of error.faults) terminal.error((fault.place && `${fault.place}: `) + withRemedies(fault));
    if (error.omitted > 0) terminal.print(`... and ${error.omitted} more`);
    return;
  }
  // By name, since importing the exact solver would slow every start.
  if (error instanceof StepError || (error instanceof Error && error.name === "SolverError"))
    terminal.error(error.message);
  else terminal.error(`internal fault: ${String(error)}. Please report it; CRSM_DEBUG=1 shows where it arose.`);
  if (process.env.CRSM_DEBUG && error instanceof Error)
    for (const line of error.stack?.split("\n") ?? []) terminal.print(line);
}

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = statusFor(error);
  try {
    report(error);
  } catch (failure) {
    // Standard error cannot be written, so the status is all that can tell.
    if (!(failure instanceof InputError)) throw failure;
  }
}
// All output was written synchronously. This skips Node's tidying of a large heap, and any timer that a step left.
process.exit();
