import type { MetricTable } from './metric.js';

export const POPULATION_METRICS = {
  volume: { label: 'volume', unit: 'shares', meaning: 'The shares that its agents bought, plus those that they sold.' },
  participation: {
    label: 'share of liquidity provision',
    unit: 'fraction',
    meaning: "The share of the market's volume in which the population was the resting side.",
    undefinedWhen: 'nothing traded',
  },
  orders: { label: 'number of orders', unit: 'count', meaning: 'The number of orders that it placed.' },
  execution_rate: {
    label: 'execution rate',
    unit: 'fraction',
    meaning: 'The shares filled divided by the shares submitted.',
    undefinedWhen: 'the population placed no order',
  },
  cancel_to_trade: {
    label: 'cancel-to-trade ratio',
    unit: 'number',
    meaning: 'The number of its cancellations divided by the number of its trades.',
    undefinedWhen: 'the population did not trade',
  },
  order_to_trade: {
    label: 'order-to-trade ratio',
    unit: 'number',
    meaning:
      "The population's ratio as RTS 9 defines it. Orders and cancels count once, and replaces twice. The total is " +
      'divided by the number of its orders that traded, and 1 is subtracted.',
    undefinedWhen: 'the population did not trade',
  },
  order_to_trade_by_volume: {
    label: 'order-to-trade ratio by volume',
    unit: 'number',
    meaning:
      'The RTS 9 ratio by volume: the shares in its orders, cancels and replaces, divided by the shares that it traded, less 1.',
    undefinedWhen: 'the population did not trade',
  },
  profit: {
    label: 'profit',
    unit: 'money',
    meaning:
      'Cash from trading, net of fees, commission and tax, plus the final positions valued at the final midpoint.',
  },
  fees_paid: {
    label: 'net fee bill',
    unit: 'money',
    meaning: 'The fees that it paid, less the rebates that it received.',
  },
  tax_paid: { label: 'tax bill', unit: 'money', meaning: 'The transaction tax that it paid.' },
  broker_revenue: {
    label: 'broker revenue',
    unit: 'money',
    meaning: 'What its broker made: commission and the rebates that it kept, less the fees that it bore.',
  },
  waiting_time: {
    label: 'waiting time',
    unit: 'steps',
    meaning: 'The time from an order to its fill, averaged over the shares filled.',
    undefinedWhen: 'the population did not trade',
  },
  net_cash_flow: {
    label: 'net cash flow',
    unit: 'money',
    meaning:
      "The proceeds of sales less the cost of purchases, before fees. Each agent's purchases and sales are matched " +
      'in the order in which they were made, and unmatched shares are left out.',
  },
  net_cash_flow_per_share: {
    label: 'net cash flow per share',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The net cash flow for each share that was both bought and sold.',
    undefinedWhen: 'no agent of the population both bought and sold',
  },
  mean_abs_position: {
    label: 'mean absolute position',
    unit: 'shares',
    meaning:
      "The size of an agent's position, long or short, averaged over agents and over the steps after the warm-up.",
    undefinedWhen: 'the population has no agents',
  },
  closing_abs_position: {
    label: 'closing absolute position',
    unit: 'shares',
    meaning:
      "The size of an agent's position at the end of a day, averaged over agents and over the days after the warm-up.",
    undefinedWhen: 'the scenario sets no `day`, no day ends after the warm-up, or the population has no agents',
  },
} satisfies MetricTable;
