/** The sizer of Field and Large (2012). It is the one kind that is written in TypeScript, since it keeps histograms. */
import type { MetricTable } from '../metrics/metric.js';
import type { MarketPlan, VenuePlan } from '../run-plan.js';
import type { Settings } from '../settings/data.js';
import { option, optional, perAgent, real, share, steps, whole } from '../settings/declare.js';
import { declareForm, type Conflict } from '../settings/params.js';
import { fairValueSignal } from '../signals.js';
import { arrive } from './arrivals.js';
import { agentKind } from './kind.js';

function hasFormula({ allocation }: VenuePlan): boolean {
  return (
    ['price_time', 'pro_rata'].includes(allocation.kind) ||
    (allocation.kind === 'liffe_pro_rata' && allocation.top_max === 0)
  );
}

function formulaConflicts({ offer: chosen, venues }: Settings, market: MarketPlan): Conflict[] {
  const odd = market.venues.find(
    (venue) => ((venues as string[] | null)?.includes(venue.name) ?? true) && !hasFormula(venue),
  );
  if ((chosen as Settings).kind !== 'equilibrium' || !odd) return [];
  const message = `The equilibrium is known only for price-time and for pro-rata with no top order, and \`${odd.name}\` has \`${odd.allocation.kind}\`.`;
  return [{ key: 'offer', message, hint: 'Use `offer = learned`, which works under any rule.' }];
}

export const OFFERS = [
  declareForm({
    name: 'truthful',
    meaning: 'The agent offers exactly the size that it wants to trade.',
    params: {},
  }),
  declareForm({
    name: 'fixed',
    meaning: 'The agent always offers the same size.',
    params: { size: perAgent(whole('order size', 'The lots in each order.')) },
  }),
  declareForm({
    name: 'equilibrium',
    meaning:
      'The agent offers the equilibrium size of Field and Large (2012). That size assumes that it competes with ' +
      "the population's other agents on its venue, and that the sizes of market orders follow a power law.",
    params: {
      tail: real(
        'expected tail of order sizes',
        'The `shape` of the Pareto distribution that the agent expects market orders to follow.',
        {
          above: 0,
          max: 0.999,
        },
      ),
      smallest: whole('expected smallest order', 'The size of the smallest market order that the agent expects.', {
        default: 1,
      }),
    },
  }),
  declareForm({
    name: 'learned',
    meaning:
      'The agent starts by offering the size that it wants. It then learns a better size, by working out what ' +
      "other sizes would have received from the market orders seen so far under the venue's allocation rule.",
    params: {
      review_every: whole(
        'number of orders between trials',
        'The number of market orders after which the agent reviews its size.',
        {
          default: 500,
        },
      ),
    },
  }),
];

const NO_ROUND = 'no round ended after the warm-up';

export const SIZER_METRICS = {
  offer_size: {
    label: 'mean order size',
    unit: 'shares',
    meaning: 'The lots in its orders, on average.',
    undefinedWhen: NO_ROUND,
  },
  over_offering: {
    label: 'over-offering ratio',
    unit: 'number',
    meaning: 'The lots that it offered divided by the lots that it wanted.',
    undefinedWhen: NO_ROUND,
  },
  overtrading: {
    label: 'overtrading rate',
    unit: 'fraction',
    meaning: 'The fraction of its filled lots that went beyond what it wanted.',
    undefinedWhen: 'nothing was filled after the warm-up',
  },
  fill_rate: {
    label: 'fill rate',
    unit: 'fraction',
    meaning: 'Of the lots that it wanted, the fraction that it got.',
    undefinedWhen: NO_ROUND,
  },
  cancelled_per_round: {
    label: 'cancelled size per order',
    unit: 'shares',
    meaning: 'The average number of lots that it cancelled from each order.',
    undefinedWhen: NO_ROUND,
  },
  squared_miss: {
    label: 'mean squared miss',
    unit: 'number',
    meaning:
      'The average squared difference between the lots that it got and the lots that it wanted. This is the loss that it tries to minimise.',
    undefinedWhen: NO_ROUND,
  },
} satisfies MetricTable;

export const sizer = agentKind({
  name: 'sizer',
  meaning:
    'A trader that wants to trade a set number of lots at the best price of a one-tick market, and chooses how ' +
    'large an order to post for that. In each round it posts one order, and cancels the remainder once it has ' +
    'enough or its patience ends (Field and Large, 2012).',
  timing: 'first',
  reactsTo: ['tick'],
  alsoReactsTo: ({ offer }) =>
    ['equilibrium', 'learned'].includes((offer as Settings).kind as string) ? ['allocation'] : [],
  params: {
    arrive: arrive(),
    wanted: perAgent(whole('wanted size', 'The lots that it wants to trade in a round.')),
    offer: option('choice of order size', 'How it picks the size of its order.', OFFERS, { kind: 'truthful' }),
    buys: share('chance of buying', 'The chance that it bids in a round.', { default: 0.5 }),
    patience: perAgent(steps('patience', 'How long a round may last.', { default: 1 })),
    value: optional(fairValueSignal(), "the asset's starting price"),
  },
  conflictsIn: formulaConflicts,
  metrics: SIZER_METRICS,
});
