import { NO_ORDER } from '../book/orders.js';
import { option, optional, perAgent, share, steps, whole } from '../catalogue/declare.js';
import { create, type Settings } from '../catalogue/params.js';
import { arrive } from '../clock/arrivals.js';
import { ratio, type Metric, type MetricUnit } from '../measures/metric.js';
import { SELL } from '../side.js';
import { fairValueSignal } from '../signals/fair-value.js';
import type { Population } from '../traders/population.js';
import { agentKind } from './agent-kind.js';
import { formulaConflicts, OFFERS } from './sizing/offers.js';

function perRound(name: string, unit: MetricUnit, meaning: string, top: string, bottom: string): Metric<Population> {
  const undefinedWhen =
    bottom === 'filled' ? 'nothing was filled after the warm-up' : 'no round ended after the warm-up';
  return {
    name,
    unit,
    meaning,
    undefinedWhen,
    value: (population) => ratio(population.sum(top), population.sum(bottom)),
  };
}

export const sizer = agentKind({
  name: 'sizer',
  meaning:
    'Wants to trade a set number of lots at the touch of a one-tick market, and picks the size of its order. It plays in ' +
    'rounds: it posts, and cancels the rest once it has enough or its patience ends (Field and Large, 2012).',
  timing: 'first',
  reactsTo: ['tick'],
  alsoReactsTo: ({ offer }) =>
    ['equilibrium', 'learned'].includes((offer as Settings).kind as string) ? ['allocation'] : [],
  params: {
    arrive: arrive(),
    wanted: perAgent(whole('The lots that it wants to trade in a round.')),
    offer: option('How it picks the size of its order.', OFFERS, { kind: 'truthful' }),
    buys: share('The chance that it bids in a round.', { default: 0.5 }),
    patience: perAgent(steps('How long a round may last.', { default: 1 })),
    value: optional(fairValueSignal(), "the asset's starting price"),
  },
  conflictsIn: formulaConflicts,
  metrics: [
    perRound('offer_size', 'shares', 'The lots in its orders, on average.', 'offered', 'rounds'),
    perRound('over_offering', 'number', 'The lots that it offered over the lots that it wanted.', 'offered', 'wanted'),
    perRound(
      'overtrading',
      'fraction',
      'The part of its filled lots that went beyond what it wanted.',
      'excess',
      'filled',
    ),
    perRound('fill_rate', 'fraction', 'The part of the lots that it wanted that it got.', 'useful', 'wanted'),
    perRound('cancelled_per_round', 'shares', 'The lots that it cancelled, for each order.', 'cancelled', 'rounds'),
    perRound(
      'squared_miss',
      'number',
      'The squared gap between its fill and what it wanted, on average: what it tries to keep small.',
      'loss',
      'rounds',
    ),
  ],
  create({ wanted, offer: chosen, buys, patience, value }, me) {
    const { venue, population, market } = me;
    const directions = me.draws('uniform', 'direction');
    const offer = create(OFFERS, chosen, { me, wanted, rivals: population.countOn(venue) - 1 });
    let [order, offered, filled] = [NO_ORDER, 0, 0];

    function endRound(): void {
      offer.order = order = NO_ORDER;
      if (market.clock.step <= market.clock.warmup) return;
      const [useful, miss] = [Math.min(filled, wanted), filled - wanted];
      population.addAll({
        rounds: 1,
        offered,
        wanted,
        filled,
        useful,
        excess: filled - useful,
        cancelled: offered - filled,
        loss: miss * miss,
      });
    }

    return {
      act() {
        const side = directions.side(buys);
        if (order !== NO_ORDER) return;
        const ask = venue.grid.behind(SELL, value?.value() ?? market.startPrice);
        [offered, filled] = [Math.round(offer.size), 0];
        offer.order = order = me.post(venue, side, venue.shortOfTrading(side, ask - side), offered);
        me.expireIn(patience, order);
      },
      filled(_side, _price, lots) {
        filled += lots;
        if (filled < wanted || patience === 1) return;
        me.inSteps(1, () => {
          if (order === NO_ORDER || filled < wanted) return;
          me.cancel(order);
          endRound();
        });
      },
      finished: endRound,
    };
  },
});
