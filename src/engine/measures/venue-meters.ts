import type { Clock } from '../clock/clock.js';
import type { Venue } from '../venue/venue.js';
import { CostMeter } from './costs.js';
import { DepthMeter } from './depth.js';
import { Histogram } from './histogram.js';
import { hasPricePath, PricePathMeter } from './price-path.js';
import { QuoteMeter } from './quotes.js';
import { LAGS, Returns } from './returns.js';

/** All that is accumulated about one venue as the run goes. */
export class VenueMeters {
  readonly quotes = new QuoteMeter();
  /** The shares that each arriving order traded at once. */
  readonly orderSizes = new Histogram();
  readonly depth: DepthMeter;
  readonly costs: CostMeter;
  readonly path: PricePathMeter | null;
  readonly stepReturns: Returns;
  readonly windowReturns: Returns;
  readonly dayReturns: Returns | null;
  private readonly clock: Clock;
  /** The asset's starting price is an assumption. Returns are measured only once the venue has shown a price. */
  private hasPrice = false;

  constructor(private readonly venue: Venue) {
    const { scenario } = venue.market.plan.market;
    this.clock = venue.market.clock;
    this.depth = new DepthMeter(scenario);
    this.costs = new CostMeter(this.clock, scenario.horizon);
    this.path = hasPricePath(scenario, venue.plan) ? new PricePathMeter(scenario.continuity_within) : null;
    this.stepReturns = new Returns(1, scenario.warmup, 1);
    this.windowReturns = new Returns(scenario.return_window, scenario.warmup, LAGS);
    this.dayReturns = scenario.day === null ? null : new Returns(scenario.day, scenario.warmup, 0);
  }

  /** The venue stands as it is now at the end of each of the steps `from` to `to`. */
  stood(from: number, to: number): void {
    const { venue } = this;
    const steps = this.clock.measured(from, to);
    if (steps > 0) {
      this.quotes.stood(venue, steps);
      this.depth.stood(venue, steps);
      this.costs.stood(venue, to);
    }
    this.hasPrice ||= venue.hasShownPrice();
    const price = this.hasPrice ? venue.referencePrice() : NaN;
    if (venue.history.isKept) venue.history.stood(price || venue.lastPrice, from, to);
    this.stepReturns.stood(price, to);
    this.windowReturns.stood(price, to);
    this.dayReturns?.stood(price, to);
  }
}
