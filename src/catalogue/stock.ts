/** A real stock, by the figures that an analyst knows. */
import { CONSOLIDATED } from './metrics/consolidated.js';
import { money, optional, real, share, text } from './settings/declare.js';
import type { Form } from './settings/params.js';

/** The name of the swept path whose values are the stocks. */
export const STOCK_PATH = 'stock';

/** The figures to which a market is fitted, each with the metric that must meet it. */
export const FIGURES = {
  spread: `${CONSOLIDATED}.quoted_spread`,
  daily_volume: `${CONSOLIDATED}.daily_volume`,
  daily_volatility: `${CONSOLIDATED}.realized_volatility`,
  inside_depth: `${CONSOLIDATED}.inside_depth`,
};

export type Figure = keyof typeof FIGURES;

export const FIGURE_NAMES = Object.keys(FIGURES) as Figure[];

/** The `let` names that a stock gives to the rest of its scenario. */
export const STOCK_LETS = {
  stock_price: "The stock's `price`.",
  stock_spread: "The stock's `spread`.",
  stock_daily_volume: "The stock's `daily_volume`.",
  stock_daily_volatility: "The stock's `daily_volatility`.",
  stock_window: "The time in which the stock's price typically moves by two spreads, but no more than a day.",
  stock_span:
    'A suitable length for a run. It is 240 times `stock_window`, or as little as 30 times if the price would otherwise typically move by over 15%.',
  stock_replications:
    'A suitable number of replications, which is the same for all stocks. It is 20, or up to 400 if the runs contain little trading.',
};

/** How far a fitted market may be from a figure, as a fraction of it. */
export const FIT_TOLERANCE = 0.1;

export function isMet(reached: number | null, figure: number | null): boolean {
  return reached !== null && figure !== null && Math.abs(reached / figure - 1) <= FIT_TOLERANCE;
}

export const STOCK: Form = {
  name: 'stock',
  meaning: "A real stock. mkt fits the baseline to its figures, and uses its price as the asset's starting price.",
  params: {
    price: money('price', 'The price of one share.', { above: 0 }),
    spread: money('quoted spread', "The stock's time-weighted average quoted spread, over all venues.", { above: 0 }),
    daily_volume: real('daily volume', 'The number of shares traded in a typical day, on all venues.', {
      min: 1,
      isCounted: true,
    }),
    daily_volatility: share('daily volatility', "The standard deviation of the stock's daily return.", {
      min: 0.0001,
      max: 0.25,
    }),
    inside_depth: optional(
      real(
        'depth at the best price',
        'The average number of shares at the best price on one side of the market, over all venues.',
        {
          min: 1,
          isCounted: true,
        },
      ),
      'not fitted',
    ),
  },
  conflicts: ({ price, spread }) =>
    Number(spread) > Number(price) / 10
      ? [
          {
            key: 'spread',
            other: 'price',
            message: 'The spread is more than a tenth of the price, which is too wide to fit.',
            hint: 'Check the unit: one cent is `$0.01` or `1 cent`.',
          },
        ]
      : [],
};

export const FIT: Form = {
  name: 'fit',
  meaning:
    'For each figure of a `stock`, this names the `let` that mkt adjusts until the baseline matches the figure. ' +
    'The search starts from the value written for that `let`.',
  params: Object.fromEntries(
    FIGURE_NAMES.map((figure) => [
      figure,
      optional(
        text(
          `value that is fitted to the ${STOCK.params[figure].label}`,
          `The name of the \`let\` that mkt adjusts to match the stock's \`${figure}\`.`,
        ),
        'not fitted',
      ),
    ]),
  ),
};
