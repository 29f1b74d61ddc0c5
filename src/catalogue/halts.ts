/** The rules that limit prices, or stop trading. */
import type { Amount, Banded, Band, RulesPlan, MarketPlan } from './run-plan.js';
import { bandsOf } from './settings/bands.js';
import { share, money, steps, optional, whole, listOf, nameOf, option } from './settings/declare.js';
import { type Form, type Param, type NumberSpec, declareForm, type Params } from './settings/params.js';

const OF_PRICE: Form = {
  name: 'of_price',
  meaning: 'A part of the price from which the distance is measured. A plain percentage means the same.',
  params: { part: share('percentage', 'The percentage.') },
};

/** Money, or a percentage of a price. */
export function distance(label: string, meaning: string): Param<Amount> & NumberSpec {
  return { ...money(label, meaning), percent: OF_PRICE };
}

export type Width = Amount | Banded<Band & { width: Amount }>;

const WIDTHS = bandsOf('A distance to the limits', {
  width: distance('width', 'The distance of each limit, when the last close is in this band.'),
});

function width(label: string, meaning: string): Param<Width> {
  return { ...distance(label, meaning), forms: [WIDTHS] };
}

const NONE = { min: 0, default: 0 };

export const limitUpLimitDown = declareForm({
  name: 'limit_up_limit_down',
  label: 'limit up-limit down',
  phrase: 'bands of {width}, with a pause of {pause}',
  meaning:
    'No trade may take place outside a lower and an upper band around a moving reference price. An order that is ' +
    'priced beyond a band is moved to the band. If the best ask stays at the lower band, or the best bid at the ' +
    'upper, all venues pause, and then reopen with an auction.',
  params: {
    width: width('width of the price bands', 'How far each band is from the reference price.'),
    window: steps(
      'span of the reference price',
      'The length of time over which recent trade prices are averaged, without weights, to give the reference price.',
    ),
    limit_state: steps('length of a limit state', 'How long the quotes may stay at a band before trading is paused.'),
    pause: steps('length of a pause', 'How long a pause lasts, and each extension of it.'),
    least_move: share(
      'least change of the reference',
      'The reference price changes only when the recent average differs from it by at least this much.',
      {
        default: 0.01,
      },
    ),
    least_age: steps(
      'least age of the reference',
      'The shortest time for which a reference price stays in force.',
      NONE,
    ),
    collar: share(
      'step of the auction collar',
      "How far beyond the band that was hit the reopening auction's price may be. It may not pass the other band. " +
        'If the price would be outside this range, the pause is extended, and the range widens by the same amount ' +
        'again.',
      { above: 0, default: 0.05 },
    ),
    closing_span: steps(
      'span of the closing bands',
      'The time before the close during which `closing_width` replaces `width`.',
      NONE,
    ),
    closing_width: optional(
      width('width of the closing bands', 'How far each band is from the reference price during the `closing_span`.'),
      'the same as `width`',
    ),
    last_pause: steps(
      'span in which a pause lasts to the close',
      'If a pause would end within this time of the close, it lasts until the close instead.',
      NONE,
    ),
  },
});

export const breaker = declareForm({
  name: 'breaker',
  phrase: 'a halt at a fall of {fall}, for {halt}',
  meaning:
    "All venues halt when a trade's price is below the last close by the percentage `fall`. They reopen with an " +
    'auction. Each breaker is triggered at most once a day.',
  params: {
    fall: share('fall that starts a halt', 'The fall from the last close that triggers the halt.', { above: 0 }),
    halt: optional(steps('length of the halt', 'How long the halt lasts.'), 'the rest of the day'),
    until: optional(
      steps(
        'span in which it is armed',
        'The time after the start of the day beyond which the breaker can no longer be triggered.',
      ),
      'the whole day',
    ),
  },
});

export const priceTest = declareForm({
  name: 'price_test',
  phrase: 'a price test after a fall of {fall}',
  meaning:
    "The test starts when a trade's price is below the last close by the percentage `fall`. A short sale must " +
    'then be priced above the best bid. One that is not is moved to the first tick above it.',
  params: {
    fall: share(
      'fall that starts the price test',
      'The fall from the last close that starts the test. With 0%, any trade at or below the last close starts it.',
    ),
    days: whole(
      'number of days of the price test',
      'The number of days for which the test applies, including the day of the fall.',
      {
        max: 10_000,
        default: 2,
      },
    ),
    exempt: listOf(
      nameOf(
        'population',
        'list of traders exempt from the price test',
        'The populations to which the test does not apply.',
      ),
      { default: [], distinct: true },
    ),
  },
});

export const HALT_RULES = {
  price_bands: optional(
    option('price bands', 'Limits that follow the recent price. Trading pauses if the quotes stay at a limit.', [
      limitUpLimitDown,
    ]),
    'none',
  ),
  circuit_breakers: listOf(
    option(
      'set of market-wide circuit breakers',
      'Market-wide halts after large falls in price. The asset stands in for the index that real circuit breakers watch.',
      [breaker],
    ),
    { default: [] },
  ),
  price_limit: optional(
    width(
      'daily price limit',
      'How far prices may move from the last close. An order priced outside the limits is refused. A resting order ' +
        'is cancelled if it lies outside the limits of a new day.',
    ),
    'none',
  ),
  short_sale_test: optional(option('short-sale rule', 'A limit on the prices of short sales.', [priceTest]), 'none'),
} satisfies Params;

export const interruption = declareForm({
  name: 'interruption',
  phrase: 'an auction of {call} at a move of {dynamic_range}',
  meaning:
    'A trade does not take place if its price would be too far from the last trade or from the last auction. The ' +
    'venue collects orders for an auction instead.',
  params: {
    dynamic_range: share(
      'dynamic range',
      "How far a trade's price may be from the last trade before the order arrived.",
      { above: 0 },
    ),
    call: steps(
      'length of a volatility auction',
      'The shortest time for which orders are collected before the auction.',
    ),
    static_range: optional(
      share(
        'static range',
        "How far a trade's price may be from the price of the day's last auction or, if there has been none, from the last close.",
        { above: 0 },
      ),
      'no limit',
    ),
    random_end: steps(
      'random end',
      'The call period is lengthened by a random time between zero and this value.',
      NONE,
    ),
    extension_range: optional(
      share(
        'range for an extension',
        "The call period is repeated if the auction's price would be further than this from the last trade.",
        {
          above: 0,
        },
      ),
      'no extension',
    ),
    extensions: whole('greatest number of extensions', 'How many times the call period can be repeated.', {
      max: 1000,
      default: 1,
    }),
  },
});

export const VOLATILITY_AUCTION = optional(
  option('volatility auction', 'An auction that interrupts trading after a sudden move.', [interruption]),
  'none',
);

/** The first rule in force that can halt every venue. */
export function haltingRule({ price_bands, circuit_breakers }: RulesPlan): string | undefined {
  return price_bands ? 'price_bands' : circuit_breakers.length > 0 ? 'circuit_breakers' : undefined;
}

/** The first rule in force on all venues that limits prices or halts trading. */
export function priceRule(rules: RulesPlan): string | undefined {
  return haltingRule(rules) ?? (['price_limit', 'short_sale_test'] as const).find((key) => rules[key] !== null);
}

export function controlsPrices({ rules, venues }: MarketPlan): boolean {
  return priceRule(rules) !== undefined || venues.some(({ volatility_auction }) => volatility_auction !== null);
}
