import { replay } from '../../src/engine/replay.js';
import { Diagnostics } from '../../src/language/diagnostics.js';
import { readOrders } from '../../src/language/order-list.js';
import { planOf } from './scenarios.js';

export function marketOf(venue = 'tick = $0.01', price = 100) {
  return planOf(`asset { price = $${price} } venue main { ${venue} }`, { partial: true }).cases[0].market;
}

/** Plays rows of `step,action,id,side,price,size`. */
export function play(rows, venue?, price?) {
  const diagnostics = new Diagnostics();
  const text = ['step,action,id,side,price,size', ...rows].join('\n');
  const instructions = readOrders({ file: 'orders.csv', text }, 'USD', diagnostics);
  if (diagnostics.errorCount > 0) throw new Error(diagnostics.list()[0].message);
  return replay(marketOf(venue, price), instructions);
}

/** "b1<s1 5@10.01" for each fill. */
export const brief = ({ fills }) => fills.map(({ buy, sell, size, price }) => `${buy}<${sell} ${size}@${price}`);
