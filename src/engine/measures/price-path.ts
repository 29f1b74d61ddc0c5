import type { ScenarioPlan, VenuePlan } from '../run-plan.js';
import type { Venue } from '../venue/venue.js';
import { ratio, type Metric } from './metric.js';
import { Moments } from './moments.js';

export function hasPricePath(scenario: ScenarioPlan, venue: VenuePlan): boolean {
  return scenario.price_path || venue.matching.kind === 'dealer';
}

/** How the price moves from one trade to the next, after the warm-up. */
export class PricePathMeter {
  readonly changes = new Moments();
  /** Weighted by shares. */
  readonly prices = new Moments();
  /** The sizes of the changes, weighted by the value of the trade. */
  readonly weightedMoves = new Moments();
  totalMove = 0;
  continuous = 0;
  lowest = Infinity;
  highest = -Infinity;
  private previous = NaN;

  constructor(private readonly within: number) {}

  traded(price: number, size: number): void {
    const change = price - this.previous;
    this.previous = price;
    this.prices.add(price, size);
    this.lowest = Math.min(this.lowest, price);
    this.highest = Math.max(this.highest, price);
    if (Number.isNaN(change)) return;
    this.changes.add(change);
    this.weightedMoves.add(Math.abs(change), price * size);
    this.totalMove += Math.abs(change);
    this.continuous += +(Math.abs(change) <= this.within);
  }
}

function inMoney(
  name: string,
  meaning: string,
  value: (path: PricePathMeter, venue: Venue) => number | null,
): Metric<Venue> {
  const undefinedWhen = 'fewer than two trades follow the warm-up';
  return {
    name,
    unit: 'money',
    meaning,
    undefinedWhen,
    value: (venue) => (venue.meters.path?.changes.weight ? value(venue.meters.path, venue) : null),
  };
}

export const PRICE_PATH_METRICS: Metric<Venue>[] = [
  {
    ...inMoney('continuity', 'The share of trades within `continuity_within` of the one before.', (path) =>
      ratio(path.continuous, path.changes.weight),
    ),
    unit: 'fraction',
  },
  inMoney(
    'total_price_change',
    'The sizes of the changes from one trade to the next, summed.',
    (path) => path.totalMove,
  ),
  inMoney('mean_price_change', 'The mean size of those changes.', (path) => path.totalMove / path.changes.weight),
  inMoney(
    'weighted_total_price_change',
    "Their sum, with each weighted by its trade's value over the mean value.",
    (path) => (path.weightedMoves.mean() ?? 0) * path.changes.weight,
  ),
  inMoney('weighted_mean_price_change', "Their mean, with each weighted by its trade's value.", (path) =>
    path.weightedMoves.mean(),
  ),
  inMoney('price_drift', 'The mean change from one trade to the next, with its sign.', (path) => path.changes.mean()),
  inMoney('price_change_deviation', 'The standard deviation of those changes.', (path) => path.changes.deviation()),
  inMoney('weighted_mean_price', 'The mean price of a share traded.', (path) => path.prices.mean()),
  inMoney('price_deviation', 'The standard deviation of that price.', (path) => path.prices.deviation()),
  inMoney('largest_price_deviation', 'The furthest that a trade was from that mean.', ({ prices, lowest, highest }) =>
    Math.max(highest - (prices.mean() ?? 0), (prices.mean() ?? 0) - lowest),
  ),
  {
    name: 'largest_spread',
    unit: 'money',
    meaning: 'The widest quoted spread at the end of a step.',
    undefinedWhen: 'the book never had both a bid and an ask after the warm-up',
    value: ({ meters: { quotes } }) => (quotes.twoSidedSteps === 0 ? null : quotes.widestSpread),
  },
];
