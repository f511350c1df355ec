/** No remedy is offered until it has been tried. */
import { type FaultDetails, InputError, type Remedy } from "@crsm/core";
import { describeMarket, SIGNS_OF_MISREADING } from "../checks/doubts.js";
import type { Candidate, Question } from "../guess/proposal.js";
import { guessReading } from "../guess/propose.js";
import type { ReadingSources, ReadMarket, TableOptions } from "../options.js";
import { applyTo } from "../reading/apply.js";
import { checkReading } from "../reading/validate.js";
import { type GivenFile, parseFiles } from "../table/files.js";
import { withRemedy } from "./remedy.js";

/** What a remedy leads to, from the best. */
const Grade = { market: 0, question: 1, doubtful: 2, faultyCells: 3 } as const;

interface Outcome {
  readonly grade: number;
  readonly gives?: string;
  /** The answers to the questions that the remedy brought up. */
  readonly answers?: readonly { readonly label: string; readonly remedy: Remedy }[];
}

type Problem = FaultDetails<string> & { readonly place?: string; readonly message: string };

/** How many cells all trials together may read. A warning delays a run that works, and so gets few. */
const BUDGET = { refusal: 2e7, warning: 2e5 };
/** What a trial costs, in the same unit, however small the tables are. */
const LEAST_COST = { refusal: 1e5, warning: 1e4 };
const MOST_OFFERED = 8;
/** A wrong reading is at fault in more than one of so many cells. */
const RARE = 200;
/** Faults that are in the user's cells, whatever the reading. */
const SLIPS =
  /^(?:unknown-id|missing-id|bad-(?:value|quota|time)|ambiguous-number|conflicting-|repeated-id|spreadsheet-|min-above)/;

export class Trials {
  private left: number;
  private readonly cells: number;
  private readonly cost: number;

  constructor(
    private readonly sources: Partial<ReadingSources>,
    private readonly files: readonly GivenFile[],
    private readonly options: TableOptions,
    private readonly occasion: keyof typeof BUDGET,
  ) {
    const grids = files.flatMap(({ filled }) => filled.map(({ grid }) => grid));
    this.cells = grids.reduce((sum, grid) => sum + grid.height * Math.max(1, grid.width(grid.height >> 1)), 0);
    this.cost = this.cells + LEAST_COST[occasion];
    this.left = BUDGET[occasion];
  }

  /** The problems, with only those remedies that work. Beyond the budget, remedies stay untried and have no `gives`. */
  async vet<T extends Problem>(problems: readonly T[], shownBeside: readonly Problem[] = []): Promise<T[]> {
    const known = [...problems, ...shownBeside];
    const vetted: T[] = [];
    for (const problem of problems)
      vetted.push(problem.remedies?.some(hasValue) ? await this.vetOne(problem, known) : problem);
    return vetted;
  }

  private async vetOne<T extends Problem>(problem: T, known: readonly Problem[]): Promise<T> {
    const { remedies = [], candidates } = problem as T & Partial<Question>;
    const tried: (Outcome & { remedy: Remedy; label?: string })[] = [];
    for (const [i, remedy] of remedies.filter(hasValue).entries())
      for (const outcome of await this.outcomesOf(this.options, remedy, problem, known))
        tried.push({ ...outcome, remedy, label: candidates?.at(i)?.label });

    const best = Math.min(...tried.map(({ grade }) => grade));
    const worst = this.occasion === "warning" ? Grade.question : Math.max(best, Grade.question);
    const working = tried.filter(({ grade }) => grade <= worst);
    // Answers that stand alone come before those that need others, and only so many of these are worth reading.
    const alone = working.filter(({ answers }) => !answers);
    const offered = [
      ...alone,
      ...working.filter(({ answers }) => answers).slice(0, Math.max(0, MOST_OFFERED - alone.length)),
    ].map(({ remedy, label, gives, answers = [] }) => ({
      label: label && [label, ...answers.map((it) => it.label)].join("; "),
      remedy: {
        ...remedy,
        ...(answers.length > 0 && { also: [...(remedy.also ?? []), ...answers.map((it) => it.remedy)] }),
        ...(gives && this.occasion === "refusal" && { gives }),
      },
    }));
    const asCandidate = ({ label, remedy }: (typeof offered)[number]): Candidate[] =>
      label ? [{ label, options: withRemedy(this.options, remedy), ...(remedy.gives && { gives: remedy.gives }) }] : [];
    return {
      ...problem,
      remedies: [...offered.map(({ remedy }) => remedy), ...remedies.filter((remedy) => !hasValue(remedy))],
      ...(candidates && { candidates: offered.flatMap(asCandidate) }),
    };
  }

  private async outcomesOf(
    before: TableOptions,
    remedy: Remedy,
    problem: Problem,
    known: readonly Problem[],
  ): Promise<Outcome[]> {
    if (this.left < this.cost) return [{ grade: Grade.question }];
    this.left -= this.cost;
    const options = withRemedy(before, remedy);
    try {
      const files = await this.filesFor(options, remedy);
      const { reading, questions } = guessReading(files, options);
      if (questions.some((it) => isSame(it, problem))) return [];
      if (questions.length > 0) return await this.outcomesOfAnswers(options, questions[0], known);
      checkReading(reading);
      return [judge(applyTo(files, reading), problem)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { faults, omitted } = error;
      if (!faults.every((it) => !isSame(it, problem) && SLIPS.test(it.code ?? "") && it.cell?.row)) return [];
      // A slip in a cell that only the right answer reads must not hide that answer.
      const areMisspelt = faults.every(({ remedies }) => remedies?.at(0)?.option === "rename");
      const areMinor = areMisspelt || remedy.option === "join" || RARE * (faults.length + omitted) <= this.cells;
      return [
        { grade: areMinor ? Grade.question : Grade.faultyCells, gives: `a fault to mend next, in ${faults[0].place}` },
      ];
    }
  }

  /** A question that the user has not seen is answered in each way. One that they have seen needs only to have an answer. */
  private async outcomesOfAnswers(
    options: TableOptions,
    question: Question,
    known: readonly Problem[],
  ): Promise<Outcome[]> {
    const isKnown = known.some(({ code, place }) => code === question.code && place === question.place);
    const { candidates, remedies = [] } = question;
    if (candidates.length === 0)
      return remedies.length > 0 ? [{ grade: Grade.question, gives: "another question" }] : [];
    const outcomes: Outcome[] = [];
    for (const [i, { label }] of candidates.entries()) {
      for (const outcome of await this.outcomesOf(options, remedies[i], question, known))
        outcomes.push({ ...outcome, answers: [{ label, remedy: remedies[i] }, ...(outcome.answers ?? [])] });
      if (isKnown && outcomes.some(({ grade }) => grade <= Grade.question)) break;
    }
    if (!isKnown || outcomes.length === 0) return outcomes;
    const grade = Math.min(...outcomes.map((it) => it.grade));
    return [{ grade: Math.max(grade, Grade.question), gives: "a market once the other question is answered" }];
  }

  private async filesFor(options: TableOptions, { option, value }: Remedy): Promise<readonly GivenFile[]> {
    const isRead = options.delimiter === this.options.delimiter && options.encoding === this.options.encoding;
    const files = isRead ? this.files : await parseFiles(this.sources, options);
    if (option !== "pin" && option !== "forbid") return files;
    return files.flatMap((file) => (file.name === value ? [file, { ...file, purposes: [option] }] : file));
  }
}

function isSame(x: Problem, y: Problem): boolean {
  return x.code === y.code && x.place === y.place && x.message === y.message;
}

function hasValue({ value }: Remedy): boolean {
  return value !== undefined;
}

function judge(market: ReadMarket, problem: Problem): Outcome {
  const doubt = market.warnings.find(({ code }) => SIGNS_OF_MISREADING.includes(code) && code !== problem.code);
  const gives = describeMarket(market);
  return doubt
    ? { grade: Grade.doubtful, gives: `${gives}, with the warning ${doubt.code}` }
    : { grade: Grade.market, gives };
}
