/** What `mkt match` shows. */
import { MICROS } from '../engine/money.js';
import type { Replay, Resting } from '../engine/replay.js';
import { symbolOf } from '../language/quantity.js';
import { writeNumber } from '../language/write-value.js';
import { paragraph, section, table, type Block, type Line } from './document.js';
import { grouped } from './numbers.js';
import { toTerminal } from './terminal.js';

/** A section with a table, or else with the words for an empty one. With no such words it is left out. */
function listing(title: string, columns: string[], rows: Line[][], none?: string): Block[] {
  return section(title, rows.length > 0 ? [table(columns, rows)] : none ? [paragraph(none)] : []);
}

function explanation({ allocations = [] }: Replay, money: (price: number) => string): Block[] {
  const blocks = allocations.flatMap(({ step, side, price, orders, steps }): Block[] => {
    const fills = orders.map((_, at) => steps.reduce((sum, { lots }) => sum + lots[at], 0));
    const cells = (at: number): string[] =>
      steps.map(({ lots, exact }) => grouped(lots[at]) + (exact ? ` (${grouped(exact[at].toFixed(4))})` : ''));
    const total = grouped(fills.reduce((sum, fill) => sum + fill, 0));
    return [
      paragraph(
        `Step ${step}: ${total} to share among the ${side === 'buy' ? 'bids' : 'asks'} ${price === null ? 'at market' : `at ${money(price)}`}, oldest first.`,
      ),
      table(
        ['id', '>size', ...steps.map(({ name }) => `>${name}`), '>fill'],
        orders.map(({ id, size }, at) => [id, grouped(size), ...cells(at), grouped(fills[at])]),
      ),
    ];
  });
  const hasShares = allocations.some(({ steps }) => steps.some(({ exact }) => exact));
  return section('Why each order got its fill', [
    ...blocks,
    ...(hasShares ? [paragraph('In brackets: the share before rounding.')] : []),
  ]);
}

export function replayReport(replay: Replay, currency: string): string {
  const { fills, bids, asks, rejected, dropped, charges = [] } = replay;
  const decimals = [...fills, ...bids, ...asks].reduce(
    (most, { price }) => Math.max(most, price.toFixed(6).replace(/0+$/, '').split('.')[1].length),
    2,
  );
  const money = (price: number): string => symbolOf(currency) + grouped(price.toFixed(decimals));
  const amount = (value: number): string => writeNumber(value * MICROS, 'money', currency);
  const resting = (side: string, orders: Resting[]): Line[][] =>
    orders.map(({ id, price, size }) => [side, id, money(price), grouped(size)]);
  return toTerminal([
    ...listing(
      'Trades',
      ['>step', 'buyer', 'seller', '>price', '>size'],
      fills.map(({ step, buy, sell, price, size }) => [String(step), buy, sell, money(price), grouped(size)]),
      'None.',
    ),
    ...explanation(replay, money),
    ...listing(
      'Charges (a rebate is negative)',
      ['>trade', 'id', '>fee', '>tax'],
      charges.map(({ fill, id, fee, tax }) => [String(fill), id, amount(fee), amount(tax)]),
    ),
    ...listing(
      'Left in the book, best first',
      ['side', 'id', '>price', '>size'],
      [...resting('bid', bids), ...resting('ask', asks)],
      'Nothing.',
    ),
    ...listing(
      'Market orders left unfilled',
      ['>step', 'id', '>size'],
      dropped.map(({ step, id, size }) => [String(step), id, grouped(size)]),
    ),
    ...listing(
      'Rejected',
      ['id', 'reason'],
      rejected.map(({ id, reason }) => [id, reason]),
    ),
  ]);
}
