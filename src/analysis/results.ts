/** What a study found. This is the shape of `results.json`, and fields are only ever added to it. */
import type { BookShape } from '../engine/observers/book-shape.js';
import type { Course } from '../engine/observers/course.js';
import type { PriceCourse } from '../engine/observers/price-course.js';
import type { Difference } from '../plan/compare/differences.js';
import type { CasePlan, Plan, Point, RestPlan, RobustnessPlan } from '../plan/plan.js';

/** Money is in currency units and a share is a fraction of 1. What is undefined is null. */
export interface MetricResult {
  /** A currency such as `USD`, or `shares`, `count`, `fraction`, `number`, `steps` or `seconds`. */
  unit: string;
  mean: number | null;
  median: number | null;
  /** In order of replication. */
  values: (number | null)[];
}

export interface CaseResult {
  arm: string;
  point: Point;
  /** The values to which its traders adapted, by path. Only where the scenario has an `adapt` block. */
  adapted?: Record<string, number>;
  /** The runs that could not be finished. */
  ended: { replication: number; step: number; reason: string }[];
  metrics: Record<string, MetricResult>;
}

export type Verdict = 'higher' | 'lower' | 'unclear' | 'identical';

/** One metric in one proposal, against the baseline at the same point. */
export interface Comparison {
  arm: string;
  point: Point;
  metric: string;
  /** The means of the runs that were compared. */
  baseline: number | null;
  proposal: number | null;
  difference: number | null;
  /** The difference as a fraction of the size of the baseline. */
  relative: number | null;
  /** The 95% interval of the difference. Null with one pair, or with up to five that all differ by the same amount. */
  low: number | null;
  high: number | null;
  verdict: Verdict;
  method: 'paired' | 'welch';
  /** Two-sided, before and after Holm's correction. Where the differences do not vary, it is the sign test's. */
  p: number | null;
  p_adjusted: number | null;
  median_difference: number | null;
  /** How many pairs were compared, and in how many the proposal was higher and lower. Null for Welch's method. */
  pairs: number | null;
  pairs_higher: number | null;
  pairs_lower: number | null;
  /** Pairs, or for Welch's method runs, that were left out because the metric was undefined. */
  dropped: number;
  /** Whether a few runs make up most of the difference. */
  dominated: boolean;
  /** Whether the runs are so skewed that the interval covers the true difference less often than 95% of the time. */
  skewed?: boolean;
  /** Whether the market changed and yet no run's value did: the model, and not the rule, gives this result. */
  built_in?: boolean;
  /** For an unclear verdict: about how many replications would show an effect of the size seen. */
  replications_needed: number | null;
}

/** A claim, as judged in one arm at one point or along one line of points. */
export interface Finding {
  arm: string;
  point: Point;
  passed: boolean | null;
  /** Whether the runs rule the claim out. One that is missed and not contradicted may need more replications. */
  contradicted?: boolean;
  /** One value, or the means along the sweep. */
  values: (number | null)[];
  low: number | null;
  high: number | null;
}

export interface ExpectationResult {
  text: string;
  label: string | null;
  /** Null if it could not be tested: its points were not run, or it needs more replications. */
  passed: boolean | null;
  /** Whether some finding is. */
  contradicted?: boolean;
  findings: Finding[];
  /** How many of the runs that it concerns were ended early. It was judged on the others. */
  ended?: number;
  /** In how many plausible markets it is met, with the 95% interval of that share, and in how many contradicted. */
  robustness?: { samples: number; met: number; low: number; high: number; contradicted: number };
}

export interface Note {
  code: string;
  text: string;
}

/** How much of the variation of an effect across plausible markets goes with one assumption. */
export interface Influence {
  path: string;
  /** The adjusted R squared of a parabola in the assumption, at least 0. */
  explained: number;
  /** Whether the effect is larger or smaller at the assumption's high end, as a signed number. */
  trend: 'rises' | 'falls';
  /** Whether chance is ruled out at 5%, by Holm's correction over the assumptions. */
  clear: boolean;
}

/** One effect across the plausible markets. */
export interface Robustness {
  arm: string;
  /** Results of the first release lack it, and are at the first point. */
  point?: Point;
  metric: string;
  /** The sign of the effect in the scenario's own market: 1, -1 or 0. */
  sign: number;
  /** The effect in each sample, or null where it is undefined. */
  effects: (number | null)[];
  /** How many samples have an effect with that sign, their share of those with an effect, and its 95% interval. */
  kept: number;
  share: number | null;
  low: number | null;
  high: number | null;
  /** The samples whose own 95% interval lies wholly above zero, and wholly below. */
  clearly_higher: number;
  clearly_lower: number;
  /** Runs that were ended early, in these two arms. */
  ended: number;
  /** The strongest first. */
  influences: Influence[];
}

export interface Amount {
  value: number;
  low: number | null;
  high: number | null;
}

/** One effect, shared out among a proposal's changes. The parts add up to the whole. */
export interface Attribution {
  arm: string;
  /** Results of the first release lack it, and are at the first point. */
  point?: Point;
  metric: string;
  /** The replications in which every combination of the changes gave a value. */
  replications: number;
  whole: Amount;
  /** `alone` is the effect of the change with none of the others. */
  parts: (Amount & { change: string; alone: number })[];
}

/** One adapted value in one case, as tested on the study's own draws, which the search never saw. */
export interface Audit {
  arm: string;
  point: Point;
  path: string;
  /** How the search ended, unless it settled and the test then found a significant gain, or could not rule out a large one. */
  ending: RestPlan['ending'] | 'unstable' | 'inconclusive';
  /** What one agent earns in a run, before any cost of entry. */
  surplus: number | null;
  /** The deviation that may gain most, with its gain in a run. `to` is the value or the count that it leads to. */
  deviation: { kind: 'setting' | 'entry' | 'exit'; to: string | null; gain: Amount } | null;
}

/** The robustness and attribution of one of two studies that are compared, as that study itself reports them. */
export interface Side extends Pick<Plan, 'sweep'>, Pick<Results, 'robustness' | 'attribution'> {
  assumptions: RobustnessPlan['assumptions'];
  samples: number;
}

export interface Results {
  format: 1;
  engine: string;
  /** The corrections that these numbers include. The first release stored none. */
  corrections?: string[];
  scenario: string;
  /** How each proposal's market differs from the baseline's. */
  changes: (Difference & { arm: string })[];
  cases: CaseResult[];
  comparisons: Comparison[];
  expectations: ExpectationResult[];
  /** What a reader should know before relying on the numbers. */
  notes: Note[];
  /** Only where the scenario asks for them. */
  robustness?: Robustness[];
  attribution?: Attribution[];
  /** Only where traders adapt: the comparisons before they do so, and the tests of what they chose. */
  unadapted?: Comparison[];
  audits?: Audit[];
  /** Only in a comparison of two studies, where either has those. */
  sides?: Side[];
}

/** One replication, in each arm. */
export interface TypicalRun {
  replication: number;
  /** The shape of the book is a mean over that replication and a few more. */
  arms: { arm: string; courses: Course[]; shape?: BookShape & { runs: number }; prices?: PriceFan }[];
}

/** The price through that replication, and the range of the first few: from the lowest, by quartiles, to the highest. */
export interface PriceFan extends PriceCourse {
  runs: number;
  quartiles: number[][];
}

/** A plan with its results: all that a report is made from. */
export interface Study {
  plan: Plan;
  results: Results;
  /** The runs for robustness, attribution and adaptation, in the order of `allCases`. Only `runs.csv` stores them. */
  derived?: CaseResult[];
  /** At the first point. `others` are at the first point of each further stock. */
  typical?: TypicalRun & { others?: TypicalRun[] };
  sources?: { file: string; text: string }[];
}

/** A user may call a measure `constructor`, so an ordinary look-up will not do. */
export function metricOf({ metrics }: CaseResult, name: string): MetricResult | undefined {
  return Object.hasOwn(metrics, name) ? metrics[name] : undefined;
}

/** How a search has its trials run. */
export type RunCases = (cases: CasePlan[]) => Promise<CaseResult[]>;
