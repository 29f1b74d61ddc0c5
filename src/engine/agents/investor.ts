import { money, perAgent, real, steps } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { exp, lnRatio } from '../portable.js';
import { BUY, SELL } from '../side.js';
import { agentKind, orderSize } from './agent-kind.js';

export const investor = agentKind({
  name: 'investor',
  meaning:
    "Expects a return from a mix of the gap to the asset's starting price, the recent trend and noise. It places one " +
    'limit order near the price that it expects: a bid if below, an ask if above (Mizuta and Izumi, 2016).',
  timing: 'when_due',
  reactsTo: ['tick'],
  params: {
    arrive: arrive(),
    fundamental_weight: perAgent(real("The weight of the gap between the asset's starting price and the market's.")),
    trend_weight: perAgent(real('The weight of the return over its `lookback`.')),
    noise_weight: perAgent(real('The weight of noise.')),
    lookback: perAgent(steps('How far back it looks for the trend.', { max: 10_000_000 })),
    noise: perAgent(real('The standard deviation of the noise, as a log return.', { max: 10 })),
    price_scatter: perAgent(money("The standard deviation of its order's price around the price that it expects.")),
    expiry: perAgent(steps('How long an order stays in the book.')),
    build_book_for: steps(
      "Up to this step it bids below the asset's starting price and asks above it, to fill the book.",
      { min: 0, default: 0 },
    ),
    size: orderSize(),
  },
  create(traits, me) {
    const {
      fundamental_weight,
      trend_weight,
      noise_weight,
      lookback,
      noise,
      price_scatter,
      expiry,
      build_book_for,
      size,
    } = traits;
    const { venue, market } = me;
    const { clock, startPrice: fundamental } = market;
    const noises = me.draws('normal', 'noise');
    const scatters = me.draws('normal', 'price');
    const totalWeight = fundamental_weight + trend_weight + noise_weight || 1;
    venue.history.keep(lookback);
    return {
      act() {
        const price = venue.referencePrice();
        const trend = clock.step > lookback ? lnRatio(price, venue.history.at(clock.step - lookback)) : 0;
        const weighted =
          fundamental_weight * lnRatio(fundamental, price) +
          trend_weight * trend +
          noise_weight * noise * noises.next();
        const expected = price * exp(weighted / totalWeight);
        const limit = expected + price_scatter * scatters.next();
        const side = limit < (clock.step <= build_book_for ? fundamental : expected) ? BUY : SELL;
        me.expireIn(expiry, me.post(venue, side, venue.grid.roundAway(side, limit), size));
      },
    };
  },
});
