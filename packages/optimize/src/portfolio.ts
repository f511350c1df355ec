/** One kind of move in a search. It does a small, bounded amount of work. */
export interface Move {
  /** Its share of the work while no move gains. */
  readonly weight: number;
  readonly isUseful?: () => boolean;
  readonly run: () => void;
}

/** What a move did earlier counts this much less with each turn. */
const MEMORY = 0.5;
/** No move gets less than this share of what the best one gets, as each unlocks gains for the others. */
const LEAST_SHARE = 1 / 8;

interface Account {
  readonly move: Move;
  gain: number;
  work: number;
  /** Its work so far, counted dearer while it gained less than another. The move with the least goes next. */
  charged: number;
}

/** Shares work out among moves by what each has gained lately, since no one move is the best on every market. */
export class Portfolio {
  private readonly accounts: Account[];

  constructor(
    moves: readonly Move[],
    private readonly score: () => number,
    private readonly work: () => number,
  ) {
    this.accounts = moves.map((move) => ({ move, gain: 0, work: 1, charged: 0 }));
  }

  /** Runs one move. */
  turn(): void {
    const useful = this.accounts.filter(({ move }) => move.isUseful?.() ?? true);
    const next = useful.reduce((least, account) => (account.charged < least.charged ? account : least));
    const [scoreBefore, workBefore] = [this.score(), this.work()];
    next.move.run();
    const [gain, work] = [this.score() - scoreBefore, this.work() - workBefore + 1];
    next.gain = MEMORY * next.gain + gain;
    next.work = MEMORY * next.work + work;

    // Once nothing gains, it is as if each move had gained its weight in all the work so far.
    const rate = ({ move, gain, work }: Account): number => gain / work + move.weight / (this.work() + 1);
    next.charged += work / Math.max(LEAST_SHARE, rate(next) / Math.max(...useful.map(rate)));
  }
}
