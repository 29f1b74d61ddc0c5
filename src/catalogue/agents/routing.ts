import type { Routing } from '../run-plan.js';
import { word } from '../settings/declare.js';

const ROUTINGS: Record<Routing, string> = {
  assigned: 'Each agent uses one venue only. Agents are assigned to the venues in turn, in order of venue name.',
  quoted_price:
    'An order that takes liquidity goes to the best quoted price. An order that will rest goes to the shortest queue at the best price.',
  all_in_price:
    'An order that takes liquidity goes to the best price after fees. An order that will rest goes where its expected result after fees is best.',
  rebate: 'Orders go to the lowest fee or the highest rebate, whatever the price.',
  broker:
    'If the broker keeps fees and rebates, orders go to the venue that is best for the broker, though an order ' +
    'that takes liquidity must get the best quoted price. Otherwise this is the same as `all_in_price`.',
};

export const ROUTING = word(
  'routing of orders',
  'How an agent chooses the venue for each order.',
  ROUTINGS,
  'assigned',
);
