/** The three stages, put together for callers who need not see the reading. */
import { createInstanceWithRules, type Fault, InputError, type InstanceInput, quote, type Warning } from "@crsm/core";
import { wordsOf } from "./cells/headers.js";
import { MARKET_DOUBTS } from "./checks/doubts.js";
import { checkOptions } from "./checks/options.js";
import { doubtPins } from "./checks/pins.js";
import { checkGroups, ruleLocator } from "./checks/rules.js";
import { Doubts } from "./guess/guess.js";
import type { Proposal } from "./guess/proposal.js";
import { guessReading, guessTables, sortOut } from "./guess/propose.js";
import { guessPurposes } from "./guess/purposes.js";
import type {
  ParsedFile,
  ReadingSources,
  ReadMarket,
  RuleSources,
  TableFiles,
  TableOptions,
  TableSources,
} from "./options.js";
import { companyOf, withPeople } from "./people/assemble.js";
import { NOWHERE } from "./problems.js";
import { applyTo, readTable } from "./reading/apply.js";
import { rulesOf } from "./reading/assemble.js";
import { applyEdits, defined, indifferentIn } from "./reading/edits.js";
import { findSheet, FittedTable } from "./reading/fit.js";
import { MarketDraft } from "./reading/market.js";
import { tiesOf } from "./reading/ranked-lists.js";
import { describePurpose, type Reading } from "./reading/reading.js";
import { checkReading } from "./reading/validate.js";
import { Trials } from "./remedies/trials.js";
import { type GivenFile, parseFiles } from "./table/files.js";

export async function proposeAndApply(sources: TableSources<TableFiles>, options: TableOptions): Promise<ReadMarket> {
  const files = await parseChecked(sources, options);
  let reading: Reading | undefined;
  try {
    const { questions, warnings, ...proposal } = guessReading(files, options);
    ({ reading } = proposal);
    if (questions.length > 0) throw new InputError(questions.slice(0, 20), Math.max(0, questions.length - 20));
    checkReading(reading);
    const market = applyTo(files, reading);
    const all = [...warnings, ...market.warnings].sort((x, y) => Number(isDoubt(y)) - Number(isDoubt(x)));
    // A copy would write out its `input`.
    return Object.assign(market, { warnings: await new Trials(sources, files, options, "warning").vet(all) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = [...error.faults, ...(reading ? guessedSheets(error.faults, reading, files, options) : [])];
    throw new InputError(await new Trials(sources, files, options, "refusal").vet(faults), error.omitted);
  }
}

export async function propose(sources: ReadingSources, options: TableOptions): Promise<Proposal> {
  const files = await parseChecked(sources, options);
  const proposal = guessReading(files, options);
  const questions = await new Trials(sources, files, options, "refusal").vet(proposal.questions);
  return {
    ...proposal,
    questions,
    warnings: await new Trials(sources, files, options, "warning").vet(proposal.warnings, questions),
  };
}

export async function vet<T extends Fault<string> | Warning>(
  sources: ReadingSources,
  options: TableOptions,
  problems: readonly T[],
): Promise<T[]> {
  if (!problems.some(({ remedies }) => remedies?.some(({ value }) => value !== undefined))) return [...problems];
  const occasion = "count" in problems[0] ? "warning" : "refusal";
  return new Trials(sources, await parseChecked(sources, options), options, occasion).vet(problems);
}

function parseChecked(sources: ReadingSources, options: TableOptions): Promise<GivenFile[]> {
  checkOptions(options);
  return parseFiles(sources, options);
}

function isDoubt({ code }: Warning): boolean {
  return MARKET_DOUBTS.includes(code);
}

/** A fault may come from a wrong guess at a sheet, so the error says what each sheet at fault was taken for. */
function guessedSheets(
  faults: readonly Fault[],
  { tables }: Reading,
  files: readonly ParsedFile[],
  options: TableOptions,
): Fault[] {
  return tables.flatMap(({ purpose, file, sheet = "" }) => {
    const place = `${file}, sheet ${quote(sheet)}`;
    const hasRivals = files.some(({ name, sheets }) => name === file && sheets.length > 1);
    const isGuessed = hasRivals && options[`${purpose}Sheet`] === undefined && !wordsOf(sheet).includes(purpose[0]);
    // B's quotas list all that may be chosen, so a wrong guess at them shows as faults in other sheets.
    const isBlamed = faults.some(
      (fault) =>
        fault.code !== "uncalculated-formula" &&
        (fault.place.startsWith(place) || (purpose === "bQuotas" && fault.message.includes(place))),
    );
    const remedies = [{ option: "ignoreSheet", value: sheet }, { option: `${purpose}Sheet` }];
    const message = `this sheet was taken for ${describePurpose(purpose)}, which may be wrong`;
    return isGuessed && isBlamed ? { place, message, code: "sheet-assumed", remedies, cell: { file, sheet } } : [];
  });
}

export async function addRules(
  input: InstanceInput,
  sources: RuleSources<TableFiles>,
  options: TableOptions,
): Promise<ReadMarket> {
  checkOptions(options);
  const marketOf = (): MarketDraft => {
    const market = new MarketDraft({ rename: options.rename });
    for (const side of ["a", "b"] as const) {
      market[side].exact = true;
      for (const { id } of input[side]) market[side].add(id, NOWHERE);
      market[side].exact = false;
    }
    return market;
  };
  const files = await parseFiles(sources, options);
  const doubts = new Doubts();
  const guessed = guessTables(guessPurposes(files, options, doubts), options, marketOf());
  const { questions, problems } = sortOut([...doubts.doubts, ...guessed.doubts], options);
  if (questions.length > 0) throw new InputError(questions);

  const market = marketOf();
  const readings = guessed.tables.map((table) => readTable(new FittedTable(findSheet(files, table), table), market));
  const rules = rulesOf(market);
  const groups = rules.groups?.map((group, i) => {
    const list = market.groups.lists[i];
    return list ? { ...group, preferences: tiesOf(list, market.a.ids) } : group;
  });
  const optional = options.optional === true ? input.b.map(({ id }) => ({ id, optional: true })) : [];
  // A member with a list of its own would keep its group from comparing pairs across its members.
  const [members, indifferent] = [new Set(groups?.flatMap((group) => group.members)), indifferentIn(input)];
  const b = input.b.map((agent) =>
    members.has(agent.id) && indifferent.has(agent.id) ? defined({ ...agent, preferences: undefined }) : agent,
  );
  const ruled = applyEdits({ ...input, b }, { ...rules, groups, b: optional });
  const edited = withPeople(ruled, market, companyOf(market), [...b.keys()]);
  checkGroups(market);
  const instance = createInstanceWithRules(edited, ruleLocator(edited, market));
  const warnings = [
    ...files.flatMap((file) => file.warnings ?? []),
    ...problems.warnings(),
    ...market.problems.warnings(),
    ...doubtPins(instance),
  ];
  return { input: edited, instance, columns: [], nouns: {}, readings, warnings };
}
