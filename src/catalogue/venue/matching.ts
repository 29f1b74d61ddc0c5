/** When a venue's orders trade, and what is in its book at the start. */
import { kindNamed } from '../agents/index.js';
import { priceRule } from '../halts.js';
import type { MarketPlan, PopulationPlan } from '../run-plan.js';
import type { Settings } from '../settings/data.js';
import { money, steps, whole, word } from '../settings/declare.js';
import { declareForm, needsDay, type Conflict } from '../settings/params.js';
import { homesOf, OFF_BOOK } from './off-book.js';

const PRICING = word(
  'auction pricing rule',
  'How the price of an auction is chosen.',
  {
    max_volume:
      'The price at which the most shares trade, as on real exchanges. A tie is decided by the smallest imbalance, ' +
      'then by market pressure, and then by nearness to the last price.',
    remaining_midpoint:
      'The midpoint of the best orders that remain after the auction (Mizuta and Izumi, 2016). It can lie between ' +
      "two ticks, and outside an order's limit price.",
  },
  'max_volume',
);

function quotersOn(name: string, { kind, count, venues, routing }: PopulationPlan, market: MarketPlan): number {
  const own = homesOf({ venues }, market.venues);
  const index = own.findIndex((venue) => venue.name === name);
  if (String(kindNamed(market, kind).routes) === 'taker' || index < 0) return 0;
  return routing === 'assigned' ? Math.ceil((count - index) / own.length) : count;
}

function dealerConflicts({ quorum }: Settings, market: MarketPlan, name: string): Conflict[] {
  const conflicts: Conflict[] = [];
  const dealers = market.agents.reduce((sum, population) => sum + quotersOn(name, population, market), 0);
  if (market.agents.length > 0 && Number(quorum) > dealers) {
    const message = `The quorum is ${Number(quorum)}, but only ${dealers} can quote on \`${name}\`, so no order could ever trade.`;
    conflicts.push({ key: 'matching', message, hint: 'Lower the quorum, or add dealers.' });
  }
  const own = market.venues.find((venue) => venue.name === name);
  if (own?.self_trade !== 'allow') {
    const message = "A dealer venue's quorum counts every quote as open to all, so it cannot prevent self-trades.";
    conflicts.push({ key: 'self_trade', message, hint: 'Leave `self_trade` out, or use `matching = continuous`.' });
  }
  if (own?.allocation.kind !== 'price_time') {
    const message =
      'A dealer venue fills one quote at a time and checks its quorum after each, so it cannot share a fill among several.';
    conflicts.push({ key: 'allocation', message, hint: 'Leave `allocation` out, or use `matching = continuous`.' });
  }
  const control = own?.volatility_auction ? 'volatility_auction' : priceRule(market.rules);
  if (control) {
    const message = `A dealer venue has no auction with which to reopen, and no price for the orders in its queue, as \`${control}\` may need.`;
    conflicts.push({ key: 'matching', message, hint: `Leave \`${control}\` out, or use \`matching = continuous\`.` });
  }
  if (market.rules.order_protection && market.venues.length > 1) {
    const message =
      "An order that waits in a dealer venue's queue cannot be sent on to another venue, as order protection would need.";
    conflicts.push({
      key: 'matching',
      message,
      hint: 'Set `rules.order_protection = no`, or use `matching = continuous`.',
    });
  }
  return conflicts;
}

const continuous = declareForm({
  name: 'continuous',
  label: 'continuous trading',
  meaning: 'An order trades as soon as it arrives, at the prices of the resting orders that it meets.',
  params: {},
});

const batch = declareForm({
  name: 'batch',
  label: 'batch auctions',
  meaning:
    'Orders are collected, and trade in a call auction at regular intervals. With an interval of 100 steps, the ' +
    'auctions are at the end of steps 100, 200 and so on.',
  params: { every: steps('interval between auctions', 'The interval between auctions.'), price: PRICING },
});

const sessions = declareForm({
  name: 'sessions',
  label: 'continuous trading with opening and closing auctions',
  meaning: "Each of the scenario's days begins and ends with an auction, and trading is continuous in between.",
  params: {
    opening: steps(
      'length of the opening auction',
      'How long orders are gathered for the opening auction. With 0 there is none.',
      { min: 0 },
    ),
    closing: steps(
      'length of the closing auction',
      'How long orders are gathered for the closing auction. With 0 there is none.',
      { min: 0 },
    ),
    price: PRICING,
  },
  conflictsIn: ({ opening, closing }, { scenario }) =>
    needsDay(scenario.day, 'matching', Number(opening) + Number(closing)),
});

const dealer = declareForm({
  name: 'dealer',
  label: 'a dealer market',
  meaning:
    'A quote-driven market (Bruzzone and Dutton). Limit orders are firm quotes, ranked by price, then time, then ' +
    'size, and then at random. A market order trades only while enough dealers quote the other side, and ' +
    'otherwise waits in a queue.',
  params: {
    quorum: whole(
      'quorum of dealers',
      'How many agents must be quoting one side before a market order can trade with that side.',
      { max: 10_000, default: 1 },
    ),
    crosses: word(
      'rule on trades between quotes',
      'What happens when a bid is at or above an offer.',
      {
        allowed: 'They trade with each other, even without a quorum.',
        forbidden: 'Both stay in the book, and do not trade with each other.',
      },
      'allowed',
    ),
  },
  conflictsIn: dealerConflicts,
});

export const MATCHING_RULES = [continuous, batch, sessions, dealer, ...OFF_BOOK];

const empty = declareForm({
  name: 'empty',
  meaning: 'The book starts with no orders.',
  params: {},
});

const quotes = declareForm({
  name: 'quotes',
  label: 'one quote on each side',
  meaning:
    "The book starts with an ask above the asset's price and a bid below it. Each is for one share, and is never cancelled.",
  params: {
    within: money(
      'greatest distance of the opening quotes',
      "The greatest distance of each opening quote from the asset's price. The actual distance is drawn uniformly.",
      { above: 0 },
    ),
  },
});

export const OPENINGS = [empty, quotes];
