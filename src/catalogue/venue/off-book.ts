/** Venues that show no quotes and take their prices from those that do, and the rules on them. */
import type { VenuePlan, PopulationPlan } from '../run-plan.js';
import type { Data } from '../settings/data.js';
import { word, listOf, nameOf, share, money, steps, optional, whole, option, flag } from '../settings/declare.js';
import { declareForm, type Conflict, type Params } from '../settings/params.js';

export const midpoint = declareForm({
  name: 'midpoint',
  label: 'dark trading at the midpoint',
  meaning:
    'A dark venue. Every order is hidden, and trades at the midpoint of the best lit quotes if its limit price ' +
    'allows. An order that is being routed looks for a match here before it goes to a lit venue.',
  params: {
    priority: word(
      'priority in the dark',
      'Which resting order fills first.',
      { size: 'The order that was largest on arrival, and among equals the oldest.', time: 'The oldest order.' },
      'size',
    ),
  },
});

const CUSTOMERS = listOf(
  nameOf(
    'population',
    'list of retail traders',
    'The populations whose marketable orders are sent here before they go to a lit venue.',
  ),
  { least: 1, distinct: true },
);

export const wholesaler = declareForm({
  name: 'wholesaler',
  label: 'a wholesaler',
  phrase: 'a wholesaler that betters the quote by {improvement} of half the spread',
  meaning:
    "A wholesaler fills its customers' marketable orders in full from its own account, at the best lit quote or better.",
  params: {
    customers: CUSTOMERS,
    run_by: nameOf(
      'population',
      'wholesaling firm',
      'The population that runs the wholesaler. Its agents take turns to fill the orders.',
    ),
    improvement: share(
      'price improvement',
      "How much better than the best quote the customer's price is, as a percentage of half the spread.",
      {
        default: 0,
      },
    ),
    payment: money(
      'payment for order flow',
      "What the wholesaler pays for each share that it is sent. The payment goes to the customer's broker, if that broker keeps fees and rebates.",
      { default: 0 },
    ),
  },
  conflicts: ({ customers, run_by }): Conflict[] =>
    (customers as Data[]).includes(run_by)
      ? [{ key: 'run_by', message: 'A wholesaler cannot be its own customer.', hint: 'Name another population.' }]
      : [],
});

export const retailAuction = declareForm({
  name: 'retail_auction',
  label: 'auctions of retail orders',
  phrase: 'auctions of retail orders that last {length}',
  meaning:
    'Each marketable order from a customer is announced, and waits for responses. It then trades with those that ' +
    'are no worse than the best lit quote, each at its own price. Any remainder goes on to other venues. Agents ' +
    'respond in `on request`.',
  params: {
    customers: CUSTOMERS,
    length: steps('length of a retail auction', 'How long an order waits for responses.', { min: 2 }),
  },
});

export const OFF_BOOK = [midpoint, wholesaler, retailAuction];

export function isLit({ matching }: VenuePlan): boolean {
  return !OFF_BOOK.some(({ name }) => name === matching.kind);
}

export function isDark({ matching }: VenuePlan): boolean {
  return matching.kind === midpoint.name;
}

/** Those among which a population's agents are dealt out and routed: its lit venues, or if it has none its dark ones. */
export function homesOf({ venues: names }: Pick<PopulationPlan, 'venues'>, venues: readonly VenuePlan[]): VenuePlan[] {
  const own = venues.filter(({ name }) => names?.includes(name) ?? true);
  return own.some(isLit) ? own.filter(isLit) : own.filter(isDark);
}

export const volumeCap = declareForm({
  name: 'volume_cap',
  phrase: 'a cap of {share} of the volume',
  meaning:
    'At each review, the dark venues are suspended if their share of the volume is above the cap. Their resting orders are cancelled.',
  params: {
    share: share('cap on dark trading', 'The cap for all dark venues together.'),
    window: steps(
      'span of the cap',
      'The length of recent time over which the dark share is measured. Early in a run, the time so far is used.',
    ),
    suspension: steps('length of a suspension', 'How long a suspension lasts.'),
    venue_share: optional(
      share('cap for one dark venue', 'A second cap, on the share of any single dark venue.'),
      'none',
    ),
    reviews: whole('number of reviews in that span', 'How many times the dark share is reviewed in one `window`.', {
      max: 10_000,
      default: 12,
    }),
  },
});

export const OFF_BOOK_RULES = {
  dark_cap: optional(
    option(
      'cap on dark trading',
      'A cap on the share of volume that may trade on dark venues, which are those with `matching = midpoint`.',
      [volumeCap],
    ),
    'none',
  ),
  trade_at: flag(
    'trade-at rule',
    "Whether a venue that trades at another venue's best price may do so only for the shares that it displays itself. The rule requires `order_protection`.",
  ),
  block_size: optional(
    whole('size of a block', 'An order of at least this size is exempt from `trade_at`.'),
    'no exemption',
  ),
} satisfies Params;
