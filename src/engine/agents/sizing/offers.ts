/** The ways in which a sizer picks the size of its orders. */
import { perAgent, real, whole } from '../../catalogue/declare.js';
import { family, type Conflict, type Settings } from '../../catalogue/params.js';
import type { Order } from '../../book/orders.js';
import { LIMITS } from '../../limits.js';
import type { MarketPlan, VenuePlan } from '../../run-plan.js';
import type { Trader } from '../../traders/trader.js';
import { equilibriumOffer } from './equilibrium.js';
import { Learner, Tape } from './learner.js';

export interface Offer {
  size: number;
  /** Its open order, for an offer that wants to know. */
  order?: Order;
}

const offer = family<{ me: Trader; wanted: number; rivals: number }, Offer>();

function hasFormula({ allocation }: VenuePlan): boolean {
  return (
    ['price_time', 'pro_rata'].includes(allocation.kind) ||
    (allocation.kind === 'liffe_pro_rata' && allocation.top_max === 0)
  );
}

export function formulaConflicts({ offer: chosen, venues }: Settings, market: MarketPlan): Conflict[] {
  const odd = market.venues.find(
    (venue) => ((venues as string[] | null)?.includes(venue.name) ?? true) && !hasFormula(venue),
  );
  if ((chosen as Settings).kind !== 'equilibrium' || !odd) return [];
  const message = `The equilibrium is known only for price-time and for pro-rata with no top order, and \`${odd.name}\` has \`${odd.allocation.kind}\`.`;
  return [{ key: 'offer', message, hint: 'Use `offer = learned`, which works under any rule.' }];
}

export const OFFERS = [
  offer({
    name: 'truthful',
    meaning: 'It offers just what it wants to trade.',
    params: {},
    create: (_, { wanted }) => ({ size: wanted }),
  }),
  offer({
    name: 'fixed',
    meaning: 'It always offers the same.',
    params: { size: perAgent(whole('The lots in each order.')) },
    create: ({ size }) => ({ size }),
  }),
  offer({
    name: 'equilibrium',
    meaning:
      "The equilibrium of Field and Large (2012), among the population's agents on its venue, if market orders follow a power law.",
    params: {
      tail: real('The `shape` of the Pareto distribution that it expects.', { above: 0, max: 0.999 }),
      smallest: whole('The `minimum` of that distribution.', { default: 1 }),
    },
    create({ tail, smallest }, { me, wanted, rivals }) {
      if (me.venue.plan.allocation.kind === 'price_time') return { size: wanted };
      return { size: Math.min(LIMITS.orderSize, smallest * equilibriumOffer(rivals + 1, wanted / smallest, tail)) };
    },
  }),
  offer({
    name: 'learned',
    meaning:
      "It starts truthful, and finds its best size by trying others through the venue's own allocation rule, on the market orders seen so far.",
    params: { review_every: whole('How many market orders pass between its trials.', { default: 500 }) },
    create({ review_every }, { me, wanted }) {
      const { watchers } = me.venue;
      const tape =
        watchers.find((watcher) => watcher instanceof Tape) ?? (watchers[watchers.push(new Tape()) - 1] as Tape);
      return tape.learners[tape.learners.push(new Learner(me, wanted, review_every)) - 1];
    },
  }),
];
