import { Account, Population } from '../core/account';
import { Clock } from '../core/clock';
import { BUY, Role, Routing, SELL } from '../core/codes';
import { exp } from '../core/math';
import { away, direction, opposite, Side } from '../core/side';
import { Stream } from '../core/stream';
import { Snapshot } from '../venue/feed';
import { Venue } from '../venue/venue';
import { better } from './consolidated';
import { Line } from './line';
import { Network } from './network';

/** How a population's agents pick a venue for each order. */
@unmanaged
export class Router {
  readonly venues: Venue[] = [];
  /** Those of the agent that is asking, by venue, if it sees the market late. */
  lines: Line[] | null = null;
  private readonly costs: f64[] = [];

  constructor(
    private readonly population: Population,
    private readonly draws: Stream,
  ) {}

  add(venue: Venue): void {
    this.venues.push(venue);
    this.costs.push(0);
  }

  toTake(account: Account, side: Side): Venue {
    Network.takers++;
    if (this.population.routing == Routing.QuotedPrice) Network.takersBlindToFees++;
    let best: f64 = NaN;
    for (let index = 0; this.population.routing == Routing.Broker && index < this.venues.length; index++)
      best = better(opposite(side), best, this.priceToTake(this.venues[index], opposite(side)));
    for (let index = 0; index < this.venues.length; index++)
      this.costs[index] = this.costOfTaking(account, this.venues[index], side, best);
    return this.cheapest();
  }

  /** `patience` is how many steps the order is expected to wait before its owner gives up. */
  toPost(account: Account, home: Venue, side: Side, patience: f64): Venue {
    const best = this.bestPrice(side);
    const price = isNaN(best) ? this.lastPrice(home) : best;
    const saving = this.population.routing == Routing.AllInPrice ? this.costOfCrossing(account, side, price) : 0;
    for (let index = 0; index < this.venues.length; index++) {
      const venue = this.venues[index];
      if (this.population.routing == Routing.QuotedPrice) this.costs[index] = this.queueAt(venue, side, price);
      else if (this.population.routing != Routing.AllInPrice)
        this.costs[index] = venue.charges.tariff.rate(account, Role.Maker, price);
      else {
        const cost = venue.charges.costPerShare(account, Role.Maker, side, price);
        this.costs[index] = this.chanceOfFill(venue, side, price, patience) * (cost - saving);
      }
    }
    return this.cheapest();
  }

  @inline private price(venue: Venue, side: Side): f64 {
    return this.lines == null ? venue.quotePrice(side) : this.seen(venue).price(side);
  }

  @inline private priceToTake(venue: Venue, side: Side): f64 {
    if (this.population.seesOddLots) return this.price(venue, side);
    return this.lines == null ? venue.protectedPrice(side) : this.seen(venue).protectedPrice(side);
  }

  private seen(venue: Venue): Snapshot {
    return this.lines![venue.index].seen();
  }

  private lastPrice(venue: Venue): f64 {
    return this.lines == null ? venue.lastPrice : this.seen(venue).lastPrice;
  }

  private bestPrice(side: Side): f64 {
    let best: f64 = NaN;
    for (let index = 0; index < this.venues.length; index++)
      best = better(side, best, this.price(this.venues[index], side));
    return best;
  }

  /** The shares that an order at `price` would stand behind. */
  private queueAt(venue: Venue, side: Side, price: f64): f64 {
    if (!((this.price(venue, side) - price) * away(side) <= 0)) return 0;
    return f64(this.lines == null ? venue.quoteShares(side) : this.seen(venue).shares(side));
  }

  /** Takes the shares that will trade on one side while the order waits to be exponential, with the venue's mean so far. */
  private chanceOfFill(venue: Venue, side: Side, price: f64, patience: f64): f64 {
    const volume = this.lines == null ? venue.activity.volume : this.seen(venue).volume;
    const flow = (patience * f64(volume + 1)) / 2 / f64(Clock.step);
    return exp(-(this.queueAt(venue, side, price) + 1) / flow);
  }

  private costOfTaking(account: Account, venue: Venue, side: Side, best: f64): f64 {
    const price = this.priceToTake(venue, opposite(side));
    if (isNaN(price)) return Infinity;
    if (this.population.routing == Routing.QuotedPrice) return direction(side) * price;
    const fee = venue.charges.tariff.rate(account, Role.Taker, price);
    if (this.population.routing == Routing.AllInPrice) return direction(side) * price + fee;
    return this.population.routing == Routing.Rebate || price == best ? fee : Infinity;
  }

  /** What a fill saves: the spread, and the cheapest fee for crossing it. */
  private costOfCrossing(account: Account, side: Side, price: f64): f64 {
    const spread = this.bestPrice(SELL) - this.bestPrice(BUY);
    let least = Infinity;
    for (let index = 0; index < this.venues.length; index++)
      least = min(least, this.venues[index].charges.costPerShare(account, Role.Taker, side, price));
    return (isNaN(spread) ? 0 : spread) + least;
  }

  /** The venue of least cost. Ties are broken by one draw, which is made even where there is none. */
  private cheapest(): Venue {
    const costs = this.costs;
    let least = Infinity;
    let ties = 0;
    for (let index = 0; index < costs.length; index++) {
      if (costs[index] < least) {
        least = costs[index];
        ties = 0;
      }
      ties += i32(costs[index] == least);
    }
    let passed = i32(this.draws.next() * ties);
    for (let index = 0; index < costs.length; index++)
      if (costs[index] == least && passed-- == 0) return this.venues[index];
    return unreachable();
  }
}
