/** Draws one frame of a replay: the book as a ladder, and the latest trades. */
import type { Frame, Level } from '../../engine/observers/film.js';
import { counted, grouped } from '../../report/numbers.js';
import { make } from './dom.js';

const ROWS = 6;

export interface Units {
  price(price: number): string;
  time(step: number): string;
  /** The shares that fill a bar. Both arms have the same. */
  fullBar: number;
}

function table(caption: string, titles: readonly string[], rows: HTMLElement[]): HTMLElement {
  const head = make('tr', {}, ...titles.map((title) => make('th', { scope: 'col' }, title)));
  return make('table', {}, make('caption', {}, caption), make('thead', {}, head), make('tbody', {}, ...rows));
}

/** Empty rows keep the best quotes in one place from frame to frame. */
function rungs(levels: readonly Level[], side: 'bid' | 'ask', units: Units): HTMLElement[] {
  return Array.from({ length: ROWS }, (_, at) => {
    const [price, shares] = levels.at(at) ?? [];
    const bar = make('td', { className: side }, shares === undefined ? '' : grouped(shares));
    bar.style.setProperty('--part', `${Math.min(100, (100 * (shares ?? 0)) / units.fullBar)}%`);
    const [label, gap] = [
      make('td', { className: 'price' }, price === undefined ? '\u00a0' : units.price(price)),
      make('td'),
    ];
    return make(
      'tr',
      { className: at === 0 ? `best-${side}` : '' },
      ...(side === 'bid' ? [bar, label, gap] : [gap, label, bar]),
    );
  });
}

export function ladderOf({ bids, asks, trades, volume, isHalted }: Frame, units: Units): HTMLElement[] {
  const spread = bids.length > 0 && asks.length > 0 ? `Spread ${units.price(asks[0][0] - bids[0][0])}` : 'No spread';
  const rows = trades.map(({ step, price, size, isBuy, venue }) =>
    make(
      'tr',
      {},
      ...[units.time(step), units.price(price), grouped(size), `${isBuy ? 'buy' : 'sell'}, ${venue}`].map((cell) =>
        make('td', {}, cell),
      ),
    ),
  );
  return [
    table(
      `${isHalted ? 'Halted. ' : ''}${spread}`,
      ['Shares bid', 'Price', 'Shares offered'],
      [...rungs(asks, 'ask', units).reverse(), ...rungs(bids, 'bid', units)],
    ),
    table(`Latest trades, of ${counted(volume, 'share')} so far`, ['Time', 'Price', 'Shares', 'Taker, venue'], rows),
  ];
}
