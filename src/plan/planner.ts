import type { MarketPlan } from '../engine/run-plan.js';
import type { Diagnostics } from '../language/diagnostics.js';
import { Evaluation, Evaluator } from '../language/evaluator.js';
import type { Files } from '../language/files.js';
import type { Outline } from '../language/outline.js';
import { Reader, type Reading, type Reference } from '../language/reader.js';
import { Rosters } from '../language/rosters.js';
import type { Entry, Source, Span } from '../language/syntax.js';
import { armsOf, type Arm } from './arms.js';
import { readChanges, type Change } from './changes.js';
import { checkMarket, checkReferences, checkRosters } from './check-case.js';
import { checkProposals } from './check-proposals.js';
import { checkBlocks, checkOverlaps, checkRuns, checkSize, checkSteps, checkUnusedNames } from './check-study.js';
import { compileExpectations } from './expectations.js';
import { Formulas } from './formulas.js';
import { defaultHeadline } from './headline.js';
import { knownMetrics } from './known-metrics.js';
import { byName, tablesIn, type CasePlan, type Plan, type Point } from './plan.js';
import { readMarket } from './read-market.js';
import { regulationIn } from './regulation.js';
import { pointsOf, readSweep } from './sweep.js';

interface Draft {
  arm: Arm;
  point: Point;
  evaluator: Evaluator;
  market?: MarketPlan;
  scenario?: Reading;
  references: Reference[];
}

/** Expands a scenario's arms and sweep into cases, and reads each. It goes on after an error, to find the others. */
export class Planner {
  private readonly shared: Evaluation;
  private readonly rosters: Rosters;
  private readonly top: Span;

  constructor(
    private readonly outline: Outline,
    private readonly root: Source,
    files: Files,
    private readonly diagnostics: Diagnostics,
    namesMayBeMissing: boolean,
  ) {
    this.shared = new Evaluation(diagnostics, namesMayBeMissing);
    this.rosters = new Rosters(files);
    this.top = { source: root, start: 0, end: 0 };
  }

  plan(commandLine: readonly Entry[], mayBePartial: boolean): Plan | undefined {
    const { outline, shared, diagnostics } = this;
    const isWhole = checkBlocks(outline, this.top, shared, mayBePartial);
    const baseline = isWhole ? readChanges(outline.baseline, outline, shared, true) : [];
    const settings = readChanges(commandLine, outline, shared, true);
    const evaluator = this.evaluatorWith([...baseline, ...settings]);
    const sweep = isWhole ? readSweep(readChanges(outline.sweep, outline, shared, false), settings, evaluator) : [];
    const arms = armsOf(isWhole ? outline : { ...outline, proposals: new Map() }, shared);
    checkOverlaps(sweep, arms, settings, diagnostics);
    const fits = checkSize(sweep, arms, outline, diagnostics);
    const points = pointsOf(fits ? sweep : []);
    const drafts = (fits ? arms : arms.slice(0, 1)).flatMap((arm) =>
      points.map(({ point, changes }) => {
        // What is set for the baseline does not reach a block that a proposal has put in the place of another.
        const stands = ({ owner }: Change): boolean =>
          !outline.blocks.has(owner) || outline.blocks.get(owner) === arm.blocks.get(owner);
        return this.readCase(arm, point, [
          ...baseline.filter(stands),
          ...changes,
          ...settings.filter(stands),
          ...arm.changes,
        ]);
      }),
    );
    const metrics = knownMetrics(
      arms,
      drafts.map(({ market }) => market),
    );
    const measures = isWhole ? outline.measures : new Map<string, never>();
    const formulas = new Formulas(evaluator, metrics, measures);
    checkSteps(
      drafts.map(({ scenario }) => scenario),
      diagnostics,
    );
    for (const { of, name, at } of drafts[0].references) if (of === 'metric') formulas.named(name, at);
    const changed = [...sweep.map(({ changes }) => changes[0]), ...arms.flatMap(({ changes }) => changes)];
    const varying = new Set(changed.filter(({ path }) => path.length === 0).map(({ owner }) => owner));
    const expectations = isWhole ? compileExpectations({ outline, evaluator, formulas, sweep, varying }) : [];
    const replications = drafts[0].scenario?.settings?.replications;
    const cases = drafts.map(({ arm, point, market, evaluator: own }) => {
      return {
        arm: arm.name,
        point,
        replications,
        market,
        measures: new Formulas(own, metrics, measures).measures,
      } as CasePlan;
    });
    if (diagnostics.errorCount > 0) return undefined;
    if (isWhole) checkUnusedNames(outline, this.root, shared);
    for (const each of cases) each.regulation = regulationIn(each.market, shared.currency);
    checkProposals(arms, cases, shared);
    const axes = sweep.map(({ path, values, labels }) => ({ path, values, labels }));
    return this.assemble(drafts[0].scenario as Reading, { sweep: axes, cases, expectations });
  }

  private evaluatorWith(changes: readonly Change[]): Evaluator {
    const lets = new Map([...this.outline.lets].map(([name, { value }]) => [name, value]));
    for (const { owner, path, value } of changes) if (path.length === 0) lets.set(owner, value);
    return new Evaluator(this.shared, lets);
  }

  private readCase(arm: Arm, point: Point, changes: readonly Change[]): Draft {
    const evaluator = this.evaluatorWith(changes);
    const reader = new Reader(evaluator, this.rosters);
    const { market, readings } = readMarket(arm.blocks, changes, reader, this.top);
    // A file with no agents may name the populations of an order list, or of a file that imports it.
    const hasAgents = [...this.outline.blocks.values()].some(({ kind }) => kind === 'agents');
    checkReferences(
      reader.references.filter(({ of }) => hasAgents || of !== 'population'),
      arm,
      this.shared,
    );
    if (market) checkMarket(market, readings, this.shared);
    if (market) checkRosters(market, readings, this.rosters, this.shared);
    return { arm, point, evaluator, market, scenario: readings.get('scenario'), references: reader.references };
  }

  private assemble(
    { settings = {}, where }: Reading,
    parts: Pick<Plan, 'sweep' | 'cases' | 'expectations'>,
  ): Plan | undefined {
    const { cases } = parts;
    const replications = settings.replications as number;
    const runs = cases.length * replications;
    if (!checkRuns(runs, where.values.get('replications') ?? where.at, this.diagnostics)) return undefined;
    const used = new Set(cases.flatMap(({ market }) => tablesIn(market.agents)));
    const tables = [...this.rosters.tables]
      .filter(([name]) => used.has(name))
      .sort(([a], [b]) => byName(a, b))
      .map(
        ([name, roster]) =>
          [name, 'values' in roster ? roster : { replications: roster.replications.slice(0, replications) }] as const,
      );
    return {
      format: 1,
      scenario: this.outline.title ?? 'Untitled scenario',
      about: settings.about as string,
      currency: this.shared.currency,
      replications,
      runs,
      headline: (settings.headline as string[] | null) ?? defaultHeadline(cases),
      ...parts,
      remarks: [],
      tables: Object.fromEntries(tables),
    };
  }
}
