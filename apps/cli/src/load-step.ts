import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isStep } from "@crsm/allocate";
import { InputError, type Step, StepError } from "@crsm/core";

const SHAPE = 'a step is { name, guarantees, start(context) }, and its guarantees are among "stable" and "two-thirds"';

/** Imports a user's step: the module's default export, or its only export that is a step. */
export async function loadStep(path: string): Promise<Step> {
  const refuse = (message: string): InputError => new InputError([{ place: path, message }]);
  if (!existsSync(path)) throw refuse("there is no such file");
  let exported: Record<string, unknown>;
  try {
    exported = (await import(pathToFileURL(resolve(path)).href)) as Record<string, unknown>;
  } catch (error) {
    throw refuse(`cannot be loaded: ${String(error)}`);
  }
  const steps = isStep(exported.default) ? [exported.default] : Object.values(exported).filter(isStep);
  if (steps.length === 0) throw refuse(`it exports no step; ${SHAPE}`);
  if (steps.length > 1) throw refuse("it exports several steps; make one the default export");
  return steps[0];
}

/** Whatever goes wrong in a run with a user's step is told with the line in their module. */
export function blameStep(path: string, error: unknown): StepError {
  if (error instanceof StepError) return new StepError(`${path}: ${error.message}`);
  const url = pathToFileURL(resolve(path)).href;
  const line = error instanceof Error ? error.stack?.split(`${url}:`).at(1)?.match(/^\d+/)?.[0] : undefined;
  return new StepError(`${path}${line ? `, line ${line}` : ""}: ${String(error)}`);
}
