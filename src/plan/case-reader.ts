/** Reads one arm, with some changes on top, into a market. */
import type { MarketPlan } from '../engine/run-plan.js';
import { Diagnostics, type Diagnostic } from '../language/diagnostics.js';
import { Evaluation, Evaluator } from '../language/evaluator.js';
import type { Outline } from '../language/outline.js';
import { Reader, type Reading, type Reference } from '../language/reader.js';
import type { Rosters } from '../language/rosters.js';
import type { Span } from '../language/syntax.js';
import type { Arm } from './arms.js';
import type { Change } from './changes.js';
import { checkMarket, checkReferences, checkRosters } from './check-case.js';
import { readMarket } from './read-market.js';

export interface Draft {
  evaluator: Evaluator;
  /** Missing after an error. */
  market?: MarketPlan;
  scenario?: Reading;
  references: Reference[];
}

export class CaseReader {
  /** `baseline` holds the changes of the `baseline` blocks and `settings` those of `--set`. */
  constructor(
    readonly outline: Outline,
    readonly shared: Evaluation,
    private readonly rosters: Rosters,
    private readonly top: Span,
    readonly baseline: readonly Change[],
    readonly settings: readonly Change[],
  ) {}

  evaluator(changes: readonly Change[] = [...this.baseline, ...this.settings], shared = this.shared): Evaluator {
    const lets = new Map([...this.outline.lets].map(([name, { value }]) => [name, value]));
    for (const { owner, path, value } of changes) if (path.length === 0) lets.set(owner, value);
    return new Evaluator(shared, lets);
  }

  read(arm: Arm, atPoint: readonly Change[], shared = this.shared): Draft {
    const { blocks } = this.outline;
    // What is set for the baseline does not reach a block that a proposal has put in the place of another.
    const stands = ({ owner }: Change): boolean => !blocks.has(owner) || blocks.get(owner) === arm.blocks.get(owner);
    const changes = [...this.baseline.filter(stands), ...atPoint, ...this.settings.filter(stands), ...arm.changes];
    const evaluator = this.evaluator(changes, shared);
    const reader = new Reader(evaluator, this.rosters);
    const { market, readings } = readMarket(arm.blocks, changes, reader, this.top);
    // A file with no agents may name the populations of an order list, or of a file that imports it.
    const hasAgents = [...blocks.values()].some(({ kind }) => kind === 'agents');
    checkReferences(
      reader.references.filter(({ of }) => hasAgents || of !== 'population'),
      arm,
      shared,
    );
    if (market) checkMarket(market, readings, shared);
    if (market) checkRosters(market, readings, this.rosters, shared);
    return { evaluator, market, scenario: readings.get('scenario'), references: reader.references };
  }

  /** Reads a market that the user did not write, and so reports nothing. */
  attempt(arm: Arm, atPoint: readonly Change[]): Draft & { errors: Diagnostic[] } {
    const diagnostics = new Diagnostics();
    const draft = this.read(arm, atPoint, new Evaluation(diagnostics, false));
    const errors = diagnostics.list().filter(({ severity }) => severity === 'error');
    return { ...draft, market: diagnostics.errorCount === 0 ? draft.market : undefined, errors };
  }
}
