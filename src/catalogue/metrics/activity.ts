/** Counts of a venue's orders and trades. */
import type { MetricTable } from './metric.js';

export const ACTIVITY_METRICS = {
  trades: {
    label: 'number of trades',
    unit: 'count',
    meaning: 'The number of trades. An order that fills against three resting orders counts as three trades.',
  },
  volume: { label: 'volume', unit: 'shares', meaning: 'The shares traded.' },
  daily_volume: {
    label: 'daily volume',
    unit: 'shares',
    meaning: 'The shares traded in a `day`, on average after the warm-up.',
    undefinedWhen: 'the scenario sets no `day`',
  },
  market_share: {
    label: 'market share',
    unit: 'fraction',
    meaning: "The venue's share of the volume of all venues.",
    undefinedWhen: 'nothing traded',
  },
  orders: { label: 'number of orders', unit: 'count', meaning: 'The number of limit and market orders accepted.' },
  cancels: {
    label: 'number of cancellations',
    unit: 'count',
    meaning: 'The number of orders that were cancelled, by their owners or by their own terms, or expired.',
  },
  cancel_to_trade: {
    label: 'cancel-to-trade ratio',
    unit: 'number',
    meaning: 'The number of cancellations divided by the number of trades.',
    undefinedWhen: 'nothing traded on the venue',
  },
  order_to_trade: {
    label: 'order-to-trade ratio',
    unit: 'number',
    meaning:
      'The ratio as RTS 9 defines it. Orders and cancels count once, and replaces twice. The total is divided by ' +
      'the number of orders that traded, and 1 is subtracted.',
    undefinedWhen: 'nothing traded on the venue',
  },
  cancel_rate: {
    label: 'cancellation rate',
    unit: 'fraction',
    meaning: 'The number of cancellations divided by the sum of orders and cancellations.',
    undefinedWhen: 'the venue got no order',
  },
  inside_cancel_rate: {
    label: 'cancellation rate at the best price',
    unit: 'fraction',
    meaning: 'Of the shares that left the best quotes, the fraction that was cancelled and not traded.',
    undefinedWhen: 'no share left the best quotes',
  },
  order_size_tail: {
    label: 'tail of order sizes',
    unit: 'number',
    meaning:
      'How large the largest marketable orders are: the 99th percentile of the shares that an order trades on arrival, divided by the average.',
    undefinedWhen: 'no order traded on arrival in continuous trading',
  },
  trade_to_order: {
    label: 'trade-to-order ratio',
    unit: 'fraction',
    meaning: 'The shares traded divided by the shares submitted in limit orders.',
    undefinedWhen: 'the venue got no limit order',
  },
  dropped_volume: {
    label: 'dropped volume',
    unit: 'shares',
    meaning:
      'The shares in orders that neither traded nor rested. They are those of market orders that found nothing to ' +
      'trade with, and of orders that could not rest without locking the market.',
  },
  rejected_orders: {
    label: 'number of rejected orders',
    unit: 'count',
    meaning:
      'The number of orders and replaces that the venue refused. The reasons are a price of zero or less, a price ' +
      'outside a daily limit, terms that the venue does not accept, and a `ratio_cap`.',
  },
  repriced_orders: {
    label: 'number of repriced orders',
    unit: 'count',
    meaning:
      'The number of orders that the venue moved to a less aggressive price. The reasons are a ban on locked ' +
      'markets, a post-only instruction, a price band, a short-sale price test and a new tick.',
  },
  self_trades: {
    label: 'number of self-trades',
    unit: 'count',
    meaning: 'The number of trades in which one agent was on both sides. They count in all other measures.',
  },
  trades_beyond_limit: {
    label: 'number of trades beyond a limit price',
    unit: 'count',
    meaning:
      "The number of trades at a price outside the buyer's or the seller's limit. These occur only in auctions that use `remaining_midpoint`.",
  },
  trade_throughs: {
    label: 'number of trade-throughs',
    unit: 'count',
    meaning: "The number of its trades, outside auctions, at a worse price than another venue's protected quote.",
  },
  fee_revenue: {
    label: 'net fee revenue',
    unit: 'money',
    meaning: 'The fees that the venue took, less the rebates that it paid.',
  },
} satisfies MetricTable;
