import { NO_ORDER, orders, type Order } from '../book/orders.js';
import { perAgent, perOrder, steps, whole } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { ratio } from '../measures/metric.js';
import { direction, type Side } from '../side.js';
import { bestPriceIn, midpointIn } from '../venue/consolidated.js';
import { agentKind } from './agent-kind.js';

/** One decision to trade, from when it is made until its last order has left the market. */
interface Errand {
  side: Side;
  midpoint: number;
  order: Order;
  hasGivenUp: boolean;
}

export const customer = agentKind({
  name: 'customer',
  meaning:
    'Must buy or sell. It joins the best price on its side with a limit order, and if that has not filled when its ' +
    'patience runs out, cancels it and sends a market order. It starts nothing new while an order is open.',
  timing: 'when_due',
  reactsTo: ['tick'],
  routes: ['maker', 'taker'],
  params: {
    arrive: arrive(),
    patience: perAgent(steps('How long it lets a limit order wait.')),
    size: perOrder(whole('The shares that it must trade.', { default: 1 })),
  },
  metrics: [
    {
      name: 'fill_rate',
      unit: 'fraction',
      meaning: 'The part of the shares in its limit orders that were filled before it gave up.',
      undefinedWhen: 'the population placed no order',
      value: (population) => ratio(population.sum('filled in time'), population.sum('wanted')),
    },
    {
      name: 'cost_per_share',
      unit: 'money',
      meaning:
        'What it paid beyond the consolidated midpoint at the time of its decision, with the fees, commission and tax that it bore.',
      undefinedWhen: 'the population did not trade',
      value: (population) =>
        ratio(population.sum('slippage') + population.tally.charges(population.commission), population.tally.volume),
    },
  ],
  create({ patience, size }, me) {
    const { population, market } = me;
    const directions = me.draws('uniform', 'direction');
    let errand: Errand | undefined;

    function giveUp(waited: Errand): void {
      if (waited.order === NO_ORDER) return;
      const rest = orders.size(waited.order);
      me.cancel(waited.order);
      waited.hasGivenUp = true;
      waited.order = me.take(me.venueToTake(waited.side), waited.side, rest);
    }

    return {
      act() {
        const [side, wanted] = [directions.side(0.5), size()];
        const venue = me.venueToPost(side, patience);
        const midpoint = midpointIn(market.venues);
        if ((errand && errand.order !== NO_ORDER) || Number.isNaN(midpoint)) return;
        const started = (errand = { side, midpoint, order: NO_ORDER, hasGivenUp: false });
        population.add('wanted', wanted);
        started.order = me.post(
          venue,
          side,
          venue.shortOfTrading(side, venue.grid.roundAway(side, bestPriceIn(market.venues, side))),
          wanted,
        );
        me.inSteps(patience, () => giveUp(started));
      },
      filled(side, price, shares) {
        population.add('slippage', direction(side) * (price - (errand?.midpoint ?? price)) * shares);
        if (!errand?.hasGivenUp) population.add('filled in time', shares);
      },
      finished() {
        if (errand) errand.order = NO_ORDER;
      },
    };
  },
});
