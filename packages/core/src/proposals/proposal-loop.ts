// The one proposal loop: Algorithm 1 of Nasre, Nimbhorkar and Ranjan, "Critical Relaxed-Stable Matchings with Ties in
// the Many-to-Many Setting", with level t left to a step. docs/researcher/algorithm.md lists the departures.
import { StepError } from "../errors.js";
import { refuseRules } from "../rules/rules.js";
import { quote } from "../text.js";
import { type Agent, type Edge, type Instance, NONE } from "../instance/instance.js";
import { type Observer, Reporter } from "./events.js";
import { Held } from "./held.js";
import { AgentQueue } from "./queue.js";
import type { Levels, Schedule } from "./schedule.js";
import type { Step, StepRun } from "./step.js";

/** The matched edges of a run in rising order, and the level of each. */
export interface Outcome {
  readonly edges: Int32Array;
  readonly levels: Int32Array;
  readonly stepLevel: number;
}

/** Lets side A propose until nobody can. With an empty schedule, that is the step alone. */
export function propose(instance: Instance, step: Step, schedule: Schedule, observer?: Observer): Outcome {
  refuseRules(instance, "this algorithm");
  return new ProposalLoop(instance, step, schedule, observer).run();
}

const NO_LEVELS: Levels = { count: 0, start: new Int32Array(0), edges: new Int32Array(0) };

class ProposalLoop {
  private readonly below: Levels;
  private readonly above: Levels;
  /** The step's level. */
  private readonly t: number;
  private readonly takesTurns: boolean;

  private readonly held: Held;
  private readonly queue: AgentQueue;
  private readonly levelOf: Int32Array;
  /** How many proposals each agent has made on its current level, outside the step. */
  private readonly proposed: Int32Array;
  private readonly doneWithStep: Uint8Array;

  private readonly stepName: string;
  private readonly step: StepRun;
  /** A step that never gives up would hang the caller, so it gets the square of the market's size in turns. */
  private stepTurnsLeft: number;
  private readonly reporter: Reporter | undefined;

  constructor(
    private readonly instance: Instance,
    step: Step,
    { below = NO_LEVELS, above = NO_LEVELS, takesTurns = false }: Schedule,
    observer?: Observer,
  ) {
    const { a, edgeCount } = instance;
    this.below = below;
    this.above = above;
    this.t = below.count;
    const held = (this.held = new Held(instance));
    this.queue = new AgentQueue(a.count, takesTurns);
    this.takesTurns = takesTurns;
    this.levelOf = new Int32Array(a.count);
    this.proposed = new Int32Array(a.count);
    this.doneWithStep = new Uint8Array(a.count);
    this.reporter = observer && new Reporter(observer, instance, this.levelOf);
    this.stepName = step.name;
    this.stepTurnsLeft = (a.count + edgeCount + 100) ** 2;
    this.step = step.start({ instance, load: held.load, isMatched: held.has.bind(held), note: this.reporter?.note });
  }

  run(): Outcome {
    const { queue, held, t } = this;
    this.reporter?.start(t, t + this.above.count);
    for (let a = 0; a < this.instance.a.count; a++) if (this.seeksMore(a)) queue.add(a);

    for (let a = queue.take(); a !== NONE; a = queue.take()) this.giveTurn(a);
    const edges = held.edges();
    return { edges, levels: edges.map((edge) => held.levelOf(edge)), stepLevel: t };
  }

  private giveTurn(a: Agent): void {
    while (this.move(a)) if (this.takesTurns) return this.queue.add(a);
  }

  /** Lets `a` make one proposal or rise once, and tells whether it has more to do. */
  private move(a: Agent): boolean {
    const level = this.levelOf[a];
    const edge = level === this.t ? this.askStep(a) : this.nextOnLevel(a);
    if (edge === NONE) return this.promote(a);
    this.receive(edge, level);
    return this.seeksMore(a);
  }

  /** Above level t, an agent seeks only its lower quota. */
  private seeksMore(a: Agent): boolean {
    const { min, max } = this.instance.a;
    return this.held.load.a[a] < (this.levelOf[a] > this.t ? min : max)[a];
  }

  private nextOnLevel(a: Agent): Edge {
    const { below, above } = this;
    const { start, edges } = this.levelOf[a] < this.t ? below : above;
    const slot = start[a] + this.proposed[a];
    if (slot === start[a + 1]) return NONE;
    this.proposed[a]++;
    return edges[slot];
  }

  /** Raises an agent that has exhausted its list, and tells whether it could. */
  private promote(a: Agent): boolean {
    const level = this.levelOf[a];
    if (level === this.t && this.doneWithStep[a] === 0) {
      if (this.step.promote?.(a)) {
        this.reporter?.promotion(a, "star");
        return true;
      }
      this.doneWithStep[a] = 1;
    }
    const isDeficient = this.held.load.a[a] < this.instance.a.min[a];
    if (level >= this.t && (!isDeficient || level === this.t + this.above.count)) return false;
    this.levelOf[a]++;
    this.proposed[a] = 0;
    this.reporter?.promotion(a, "level");
    return true;
  }

  /** The paper's accept/reject rule, for every level. */
  private receive(edge: Edge, level: number): void {
    const { held, t } = this;
    const { agent, rank, min, max } = this.instance.b;
    const b = agent[edge];
    const standing = level === t ? this.askStanding(edge) : rank[edge];
    this.reporter?.proposal(edge);
    if (held.has(edge)) return this.accept(edge, level, standing, edge);

    // A receiver keeps partners from below level t only to reach its lower quota.
    const isConscripting = level < t || held.holdsBelow(b, t);
    const capacity = isConscripting ? min[b] : max[b];
    if (held.load.b[b] < capacity) return this.accept(edge, level, standing, NONE);

    const givenUp = level === t && !isConscripting ? this.askToGiveUp(b) : NONE;
    if (givenUp !== NONE) return this.accept(edge, level, standing, givenUp);
    if (held.prefers(b, level, standing)) return this.accept(edge, level, standing, held.worstAt(b));
    this.reporter?.rejection(edge);
  }

  /** `displaced` makes way: it is another edge, the same one at a lower level, or NONE. */
  private accept(edge: Edge, level: number, standing: number, displaced: Edge): void {
    this.held.take(edge, level, standing, displaced);
    if (displaced !== NONE && displaced !== edge) this.queue.add(this.instance.a.agent[displaced]);
    this.reporter?.acceptance(edge, displaced);
    if (level === this.t) this.step.accepted?.(edge);
  }

  private askStep(a: Agent): Edge {
    if (this.doneWithStep[a] === 1) return NONE;
    if (this.stepTurnsLeft-- === 0) this.blameStep("it never runs out of proposals");
    const edge = this.step.next(a);
    if (edge !== NONE && !(Number.isInteger(edge) && this.instance.a.agent[edge] === a)) {
      this.blameStep(`next(${a}) returned ${quote(edge)}, which is neither an edge of that agent nor -1`);
    }
    return edge;
  }

  private askStanding(edge: Edge): number {
    if (!this.step.standing) return this.instance.b.rank[edge];
    const standing = this.step.standing(edge);
    if (!Number.isFinite(standing))
      this.blameStep(`standing(${edge}) returned ${quote(standing)}, which is no finite number`);
    return standing;
  }

  private askToGiveUp(b: Agent): Edge {
    const edge = this.step.giveUp ? this.step.giveUp(b) : NONE;
    if (edge === NONE) return NONE;
    if (this.instance.b.agent[edge] !== b || !this.held.has(edge) || this.held.levelOf(edge) !== this.t) {
      this.blameStep(`giveUp(${b}) returned ${quote(edge)}, which is neither a level-t edge that it holds nor -1`);
    }
    return edge;
  }

  private blameStep(fault: string): never {
    throw new StepError(`step ${quote(this.stepName)}: ${fault}`);
  }
}
