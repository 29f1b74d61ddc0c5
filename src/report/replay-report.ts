/** What `mkt match` shows. */
import { MICROS } from '../engine/money.js';
import type { Replay, Resting } from '../engine/replay.js';
import { symbolOf } from '../language/quantity.js';
import { writeNumber } from '../language/write-value.js';
import { paragraph, section, table, type Block, type Line } from './document.js';
import { grouped } from './numbers.js';
import { toTerminal } from './terminal.js';

export function replayReport({ fills, bids, asks, rejected, dropped, charges = [] }: Replay, currency: string): string {
  const prices = [...fills, ...bids, ...asks].map(
    ({ price }) => price?.toFixed(7).replace(/0+$/, '').split('.')[1].length ?? 0,
  );
  const decimals = prices.reduce((most, each) => Math.max(most, each), 2);
  const money = (price: number): string => symbolOf(currency) + grouped(price.toFixed(decimals));
  const tableOr = (none: string, titles: string[], rows: Line[][]): Block[] =>
    rows.length > 0 ? [table(titles, rows)] : none ? [paragraph(none)] : [];
  const resting = (side: string, orders: Resting[]): Line[][] =>
    orders.map(({ id, price, size }) => [side, id, money(price), grouped(size)]);
  return toTerminal([
    ...section(
      'Trades',
      tableOr(
        'None.',
        ['>step', 'buyer', 'seller', '>price', '>size'],
        fills.map(({ step, buy, sell, price, size }) => [String(step), buy, sell, money(price), grouped(size)]),
      ),
    ),
    ...section(
      'Charges (a rebate is negative)',
      tableOr(
        '',
        ['>trade', 'id', '>fee', '>tax'],
        charges.map(({ fill, id, fee, tax }) => [
          String(fill),
          id,
          ...[fee, tax].map((amount) => writeNumber(amount * MICROS, 'money', currency)),
        ]),
      ),
    ),
    ...section(
      'Left in the book, best first',
      tableOr('Nothing.', ['side', 'id', '>price', '>size'], [...resting('bid', bids), ...resting('ask', asks)]),
    ),
    ...section(
      'Dropped, because nothing was there to trade with',
      tableOr(
        '',
        ['>step', 'id', '>size'],
        dropped.map(({ step, id, size }) => [String(step), id, grouped(size)]),
      ),
    ),
    ...section(
      'Rejected',
      tableOr(
        '',
        ['id', 'reason'],
        rejected.map(({ id, reason }) => [id, reason]),
      ),
    ),
  ]);
}
