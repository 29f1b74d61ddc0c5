/** The well-known allocation rules, each as the steps that it is made of. */
import type { Chosen, Settings } from '../settings/data.js';
import { listOf, option, share } from '../settings/declare.js';
import { formNamed, type Conflict, type Form, type Given, type Params } from '../settings/params.js';
import { EXPONENT, LEAD_SHARE, LEADS, MINIMUM, STEPS, TOP_MAX, TOP_MIN } from './allocation-steps.js';

function rule<P extends Params>(
  form: Omit<Form, 'params'> & { params: P; steps: (settings: Given<P>) => readonly Chosen[] },
): Form & { steps: (settings: never) => readonly Chosen[] } {
  return form;
}
const TOP = { top_min: TOP_MIN, top_max: TOP_MAX };

function top({ top_min, top_max }: { top_min: number; top_max: number | null }): Chosen {
  return { kind: 'top_order', min: top_min, max: top_max };
}

function bySize(minimum: number, round_up = false): Chosen {
  return { kind: 'by_size', minimum, round_up };
}

/** A step after one that gives out everything would be ignored. */
function unreachableSteps({ steps }: Settings): Conflict[] {
  const list = steps as Chosen[];
  const last = list.findIndex(
    ({ kind, share: part }) => kind === 'largest_first' || (kind === 'first_in' && part === 1),
  );
  const tops = list.flatMap(({ kind }, at) => (kind === 'top_order' ? [at] : []));
  if (tops.length > 1)
    return [
      {
        key: `steps/${tops[1]}`,
        other: `steps/${tops[0]}`,
        message: 'There is only one top order.',
        hint: 'Remove one step.',
      },
    ];
  if (last < 0 || last === list.length - 1) return [];
  return [
    {
      key: `steps/${last + 1}`,
      other: `steps/${last}`,
      message: 'No lots are ever left for this step.',
      hint: 'Put it before the step that gives out all the rest.',
    },
  ];
}

export const ALLOCATION_RULES = [
  rule({
    name: 'price_time',
    label: 'price-time priority',
    meaning: 'At one price, the oldest order fills first.',
    params: {},
    steps: () => [],
  }),
  rule({
    name: 'pro_rata',
    label: 'pro-rata allocation',
    meaning:
      'Orders are filled in proportion to their size, rounded down. What is left over goes to the oldest orders.',
    params: { minimum: MINIMUM },
    steps: ({ minimum }) => [bySize(minimum)],
  }),
  rule({
    name: 'liffe_pro_rata',
    label: 'LIFFE pro-rata allocation',
    meaning:
      'The top order, which is the one that set the best price, is filled first. The rest is allocated in ' +
      'proportion to size, with small allocations rounded up. What is left over goes to the largest order (Field ' +
      'and Large, 2012, appendix B).',
    params: TOP,
    steps: (settings) => [top(settings), bySize(1, true), { kind: 'largest_first' }],
  }),
  rule({
    name: 'time_pro_rata',
    label: 'time-weighted pro-rata allocation',
    meaning:
      'Orders are filled in proportion to their size, with more weight for older orders. What is left over goes to ' +
      "the oldest. The rounding is our own choice, because we could not confirm the exchange's.",
    params: { exponent: EXPONENT },
    steps: ({ exponent }) => [{ kind: 'by_time', exponent }],
  }),
  rule({
    name: 'size_priority',
    label: 'size priority',
    meaning: 'The largest order is filled first. Among orders of equal size, the oldest is filled first.',
    params: {},
    steps: () => [{ kind: 'largest_first' }],
  }),
  rule({
    name: 'cme_top_order',
    label: 'CME pro-rata allocation with a top order',
    meaning:
      'The top order, which is the one that set the best price, is filled first. The rest is allocated in ' +
      'proportion to size, and what is left over goes to the oldest orders.',
    params: { minimum: MINIMUM, ...TOP },
    steps: (settings) => [top(settings), bySize(settings.minimum)],
  }),
  rule({
    name: 'cme_lead_maker',
    label: 'CME allocation with lead market makers',
    meaning:
      'The top order is filled first, and then each lead market maker gets a fixed percentage. The rest is ' +
      'allocated in proportion to size, and what is left over goes to the oldest orders.',
    params: { leads: LEADS, lead_share: LEAD_SHARE, minimum: MINIMUM, ...TOP },
    steps: (settings) => [
      top(settings),
      { kind: 'lead_makers', leads: [...settings.leads], share: settings.lead_share },
      bySize(settings.minimum),
    ],
  }),
  rule({
    name: 'cme_split',
    label: 'CME split allocation',
    meaning:
      'The top order is filled first. A fixed percentage then goes to the oldest orders, and the rest is allocated ' +
      'in proportion to size. Of what is left over, each order that got nothing by size gets one lot, and the ' +
      'oldest orders get the remainder.',
    params: {
      first_in: share(
        'share allocated by time',
        'The percentage that goes to the oldest orders. The number of lots is rounded up.',
      ),
      minimum: MINIMUM,
      ...TOP,
    },
    steps: (settings) => [
      top(settings),
      { kind: 'first_in', share: settings.first_in },
      bySize(settings.minimum),
      { kind: 'levelling' },
    ],
  }),
  rule({
    name: 'sequence',
    label: 'allocation in steps',
    meaning:
      'Your own allocation rule, written as a list of steps that are applied in order. What is left after the last step goes to the oldest orders.',
    gathers: 'steps',
    params: {
      steps: listOf(
        option('sequence of allocation steps', 'The allocation steps, in the order in which they are applied.', STEPS),
        { least: 1 },
      ),
    },
    conflicts: unreachableSteps,
    steps: ({ steps }) => steps,
  }),
];

/** The steps of a venue's rule. Whatever they leave goes to the oldest orders. */
export function stepsOf(allocation: Chosen): readonly Chosen[] {
  return formNamed(ALLOCATION_RULES, allocation.kind).steps(allocation as never);
}
