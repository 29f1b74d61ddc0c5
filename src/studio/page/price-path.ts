/** The price through a replay, for both arms, with a mark at the time that is shown. */
import type { Frame } from '../../engine/observers/film.js';
import { byId } from './dom.js';

/** The drawing's own units, as in its `viewBox`. */
const [WIDTH, HEIGHT] = [600, 100];

function priceIn({ bids, asks, trades }: Frame): number | undefined {
  return bids.length > 0 && asks.length > 0 ? (bids[0][0] + asks[0][0]) / 2 : trades.at(0)?.price;
}

/** `frames` is how many a whole film has. That of a run that was ended has fewer. */
export function drawPaths(films: readonly Frame[][], frames: number, write: (price: number) => string): void {
  const paths = films.map((film) => film.map(priceIn));
  const known = paths.flat().filter((price) => price !== undefined);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  for (const [arm, path] of paths.entries()) {
    const points = path.flatMap((price, at) =>
      price === undefined
        ? []
        : `${(WIDTH * at) / Math.max(1, frames - 1)},${HEIGHT * (high > low ? (high - price) / (high - low) : 0.5)}`,
    );
    byId(`path-${arm}`).setAttribute('points', points.join(' '));
  }
  byId('path-range').textContent =
    known.length === 0
      ? 'There was no price.'
      : `The midpoint, or else the last trade, from ${write(low)} to ${write(high)}.`;
}

export function markTime(part: number): void {
  byId('path-mark').setAttribute('transform', `translate(${WIDTH * part})`);
}
