/** The steps from which an allocation rule is made. Each gives out some of the lots that are left. */
import { flag, listOf, nameOf, optional, share, whole } from '../settings/declare.js';
import { declareForm } from '../settings/params.js';

export const TOP_MIN = whole(
  'least size of a top order',
  'The smallest size that an order must have to get priority as the top order, which is the order that set the best price.',
  {
    default: 1,
  },
);
export const TOP_MAX = optional(
  whole(
    'largest allocation to a top order',
    'The most lots that an order can receive through its priority as the top order. With 0, no order has that priority.',
    {
      min: 0,
    },
  ),
  'no limit',
);
export const MINIMUM = whole(
  'smallest pro-rata allocation',
  'An order whose allocation would be smaller than this many lots gets nothing.',
  {
    default: 1,
  },
);
export const LEADS = listOf(
  nameOf('population', 'list of lead market makers', 'The populations whose agents are lead market makers.'),
  {
    distinct: true,
  },
);
export const LEAD_SHARE = share(
  'share of each lead market maker',
  'The percentage that each lead market maker gets. The number of lots is rounded down.',
);
export const EXPONENT = whole(
  'weight of time priority',
  'How strongly older orders are favoured. With 1 the rule is plain pro-rata, and higher values favour them more.',
  {
    max: 20,
    default: 2,
  },
);

const topOrder = declareForm({
  name: 'top_order',
  meaning: 'The order that set the best price is filled first. It loses that priority when a better price arrives.',
  params: { min: TOP_MIN, max: TOP_MAX },
});

const leadMakers = declareForm({
  name: 'lead_makers',
  meaning:
    'Each lead market maker gets a fixed percentage of what is left, and its oldest orders are filled first. To ' +
    'give lead market makers different percentages, write this step several times in a row. All the percentages ' +
    'then apply to the same quantity.',
  params: { leads: LEADS, share: LEAD_SHARE },
});

const firstIn = declareForm({
  name: 'first_in',
  meaning: 'The oldest orders fill first.',
  params: {
    share: share(
      'share allocated by time',
      'The percentage of what is left that goes to the oldest orders. The number of lots is rounded up.',
      {
        default: 1,
      },
    ),
  },
});

const bySize = declareForm({
  name: 'by_size',
  meaning: 'What is left is shared in proportion to the open size of each order, rounded down.',
  params: {
    minimum: MINIMUM,
    round_up: flag(
      'rounding up of small allocations',
      'Whether an allocation of less than one lot is rounded up to one. If there are too few lots for that, the ' +
        'smallest orders go without, starting with the newest.',
    ),
  },
});

const byTime = declareForm({
  name: 'by_time',
  meaning:
    'What is left is allocated by size, with more weight for older orders. Let V be the total size at the price, ' +
    'Vj the size from order j to the back of the queue, and k the `exponent`. Order j gets the fraction (Vj^k - ' +
    'V(j+1)^k) / V^k, rounded down. If that would fill the oldest order completely, it is filled, and the rest ' +
    'is allocated again among the others.',
  params: { exponent: EXPONENT },
});

const levelling = declareForm({
  name: 'levelling',
  meaning:
    'Each order that got nothing from an earlier `by_size` or `by_time` step gets one lot, starting with the largest order.',
  params: {},
});

const largestFirst = declareForm({
  name: 'largest_first',
  meaning:
    'The largest orders are filled first, and among equal sizes the oldest. After a `by_size` or `by_time` step, ' +
    'orders are ranked by the sizes that they had before that step.',
  params: {},
});

export const STEPS = [topOrder, leadMakers, firstIn, bySize, byTime, levelling, largestFirst];
