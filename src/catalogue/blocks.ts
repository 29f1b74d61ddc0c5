/** The blocks of a scenario file. */
import { AGENT_KINDS } from './agents/index.js';
import type { AgentKind } from './agents/kind.js';
import { ROUTING } from './agents/routing.js';
import { LATENCY_PARAMS, linkConflicts, SPEED_BUMP } from './delays.js';
import { VOLATILITY_AUCTION } from './halts.js';
import { LIMITS } from './limits.js';
import { POST_ONLY, SELF_TRADE } from './order-types.js';
import type { Settings } from './settings/data.js';
import {
  block,
  duration,
  flag,
  listOf,
  money,
  nameOf,
  option,
  optional,
  real,
  steps,
  text,
  whole,
  word,
} from './settings/declare.js';
import type { Conflict, Form, Params } from './settings/params.js';
import { fairValueSignal, SIGNAL_KINDS } from './signals.js';
import { FIT } from './stock.js';
import { ALLOCATION_RULES } from './venue/allocation.js';
import { QUOTING_DUTY } from './venue/duty.js';
import { FEES } from './venue/fees.js';
import { MATCHING_RULES, OPENINGS } from './venue/matching.js';
import { ORDER_TO_TRADE } from './venue/order-ratio.js';
import { tickSize } from './venue/ticks.js';

/** Settings of the `scenario` block that belong to the study as a whole. No proposal or sweep may change them. */
export const STUDY_PARAMS: Params = {
  about: text('question', 'The question that the scenario asks. The report opens with it.', ''),
  replications: whole('number of replications', 'How many times each arm is run, with different random draws.', {
    max: 1_000_000,
    default: 20,
  }),
  headline: optional(
    listOf(nameOf('metric', 'list of headline metrics', 'The metrics that reports lead with.'), {
      least: 1,
      distinct: true,
    }),
    'spread, depth, volume and profits',
  ),
  samples: whole(
    'number of sampled markets',
    'How many markets the sensitivity analysis draws from the `uncertain` block. With 0, the analysis is skipped.',
    {
      min: 0,
      max: 5000,
      default: 40,
    },
  ),
  sample_replications: whole(
    'number of replications in each sampled market',
    'How many times each arm is run in each market of the sensitivity analysis. It is never more than `replications`.',
    {
      max: 1_000_000,
      default: 5,
    },
  ),
  attribute: flag(
    'attribution of effects',
    'Whether to divide the effects of each proposal among the changes that make it up.',
  ),
  fit: block(FIT),
};

/** Settings of the `scenario` block that reach the engine. */
export const RUN_PARAMS: Params = {
  length: steps('length of a run', 'How long one run lasts.'),
  warmup: steps(
    'warm-up',
    'The time at the start of a run that is left out of the averages of spreads, depth, positions and returns.',
    {
      min: 0,
      default: 0,
    },
  ),
  totals: word(
    'span of totals',
    'The part of a run over which counts, volumes, cash and profit are added up.',
    {
      whole_run: 'Every step, the warm-up included.',
      after_warmup: 'The steps after the warm-up. Profit is then the change in wealth since the warm-up ended.',
    },
    'whole_run',
  ),
  seed: whole('random seed', 'The number that determines all random draws. The same seed gives the same results.', {
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    default: 1,
  }),
  step: optional(
    duration('length of a step', 'How long one step lasts. With it, times can be written as `350 us` or `6.5 h`.'),
    'none',
  ),
  day: optional(steps('length of a trading day', 'The length of a trading day.'), 'none'),
  runaway: real(
    'price move that ends a run',
    "A run is ended early if a trade's price is above the starting price multiplied by this number, or below the starting price divided by it.",
    { above: 1, default: 10 },
  ),
  horizon: steps('horizon of price impact', 'How long after a trade its price impact is measured.', { default: 5 }),
  return_window: steps(
    'span of returns',
    'The length of time over which each return is measured, for the metrics of kurtosis and volatility clustering.',
    {
      default: 10,
    },
  ),
  depth_levels: listOf(
    whole(
      'list of depth levels',
      'For each number K in the list, every venue gets the metrics `depth_K` and `two_sided_depth_K`, which count ' +
        'the shares within K levels of the best price.',
      { max: 10_000 },
    ),
    {
      default: [],
      distinct: true,
    },
  ),
  depth_step: money('distance between depth levels', 'The distance from one of the `depth_levels` to the next.', {
    above: 0,
    default: 10_000,
  }),
  price_path: flag(
    'measurement of the price path',
    'Whether to measure price continuity and the other metrics of the price path on every venue. They are always measured on a dealer venue.',
  ),
  realism: flag(
    'check of realism',
    'Whether the report compares the baseline with patterns that are found in real markets.',
  ),
  continuity_within: money(
    'largest continuous price change',
    'The largest price change from one trade to the next that the metric `continuity` counts as continuous.',
    { default: 250_000 },
  ),
  also_measure: listOf(
    word(
      'list of further metrics',
      'Further groups of metrics to measure. If a rule in any arm needs a group, mkt adds it to all arms automatically.',
      {
        crashes: 'The largest fall, the recovery and the halts. The report then shows the path of the price.',
        execution_quality:
          'Price improvement, the effective over the quoted spread, and the shares traded off the lit book.',
      },
    ),
    { default: [], distinct: true },
  ),
};

export const SCENARIO: Form = {
  name: 'scenario',
  meaning: 'The study: its title, how long each run lasts and how often it is repeated.',
  params: { ...STUDY_PARAMS, ...RUN_PARAMS },
  conflicts: ({ warmup, length }: Settings): Conflict[] =>
    Number(warmup) >= Number(length)
      ? [
          {
            key: 'warmup',
            message: `The warm-up of ${Number(warmup)} steps leaves nothing of a run of ${Number(length)} to measure.`,
            hint: 'Make `length` longer than `warmup`.',
          },
        ]
      : [],
};

export const ASSET: Form = {
  name: 'asset',
  meaning: 'The security that is traded.',
  params: {
    price: money('starting price', "The asset's price at the start of a run.", { above: 0 }),
    value: optional(
      fairValueSignal(
        'fair value',
        "The `fair_value` signal that gives the asset's fundamental value. Traders' `surplus` is measured against it.",
      ),
      'no `surplus`',
    ),
  },
};

export const VENUE: Form = {
  name: 'venue',
  meaning: 'A place where orders meet, with its own book and rules.',
  params: {
    tick: tickSize('tick size', 'The smallest step between two prices.'),
    matching: option('trading mechanism', 'When orders trade, and at what price.', MATCHING_RULES, {
      kind: 'continuous',
    }),
    allocation: option(
      'allocation rule',
      'The rule that decides which of the resting orders at one price are filled first.',
      ALLOCATION_RULES,
      {
        kind: 'price_time',
      },
    ),
    fees: block(FEES),
    opening: option('opening book', 'What is in the book before the first step.', OPENINGS, { kind: 'empty' }),
    reference_price: word(
      'reference price',
      "The price that agents treat as the venue's current price, and from which returns are computed.",
      {
        midpoint: 'Halfway between the best bid and ask, or the last trade price while one side of the book is empty.',
        last_trade: "The price of the last trade, or the asset's starting price until there has been a trade.",
      },
      'midpoint',
    ),
    speed_bump: SPEED_BUMP,
    order_to_trade: ORDER_TO_TRADE,
    self_trade: SELF_TRADE,
    post_only: POST_ONLY,
    volatility_auction: VOLATILITY_AUCTION,
    quoting_duty: QUOTING_DUTY,
  },
};

/** The settings that every kind of agent takes. */
export const POPULATION_PARAMS: Params = {
  count: whole('number of traders', 'How many agents there are.', { min: 0, max: LIMITS.agents, default: 1 }),
  start: steps('start of trading', 'The first step in which the agents can act.', { default: 1 }),
  stop: optional(
    steps(
      'end of trading',
      'The last step in which the agents can act. Their resting orders stay in the book after it.',
    ),
    'the end of the run',
  ),
  venues: optional(
    listOf(nameOf('venue', 'choice of venues', 'The venues to which the agents can send orders.'), {
      least: 1,
      distinct: true,
    }),
    'all',
  ),
  routing: ROUTING,
  broker: word(
    'broker',
    "Whether the agents' orders go through a broker, and if so who pays the venues' fees and receives their rebates.",
    {
      none: 'The agents deal with venues directly.',
      keeps_fees: 'The broker pays the fees and keeps the rebates, unless the rules have `pass_through`.',
      passes_fees: 'The broker passes both on to the agents.',
    },
    'none',
  ),
  commission: money('commission per share', 'What an agent pays its broker for each share traded.', { default: 0 }),
  long_term: flag(
    'status as long-term investors',
    'Whether each agent represents many owners who hold the stock overnight. Its sales then never count as short ' +
      'sales, and are not netted against its purchases for tax.',
  ),
  ...LATENCY_PARAMS,
};

function stopsBeforeStart({ start, stop }: Settings): Conflict[] {
  if (stop === null || Number(stop) >= Number(start)) return [];
  const message = `These agents stop at step ${Number(stop)}, before they start at step ${Number(start)}.`;
  return [{ key: 'stop', message, hint: 'Make `stop` later, or set `count = 0` to leave them out.' }];
}

function routingConflicts({ routing, broker, commission }: Settings, { name, routes }: AgentKind): Conflict[] {
  if (!routes && routing !== 'assigned') {
    return [
      {
        key: 'routing',
        message: `A \`${name}\` looks after its quotes on one venue, and cannot be routed.`,
        hint: 'Leave `routing` out, and have one on each venue.',
      },
    ];
  }
  const key = routing === 'broker' ? 'routing' : commission !== 0 ? 'commission' : undefined;
  return key && broker === 'none'
    ? [{ key, message: 'These agents have no broker.', hint: 'Add `broker = keeps_fees` or `broker = passes_fees`.' }]
    : [];
}

const forms = new WeakMap<AgentKind, Form>();

/** The form of an `agents` block of one kind. */
export function populationForm(kind: AgentKind): Form {
  const form = forms.get(kind) ?? {
    name: kind.name,
    meaning: kind.meaning,
    params: { ...POPULATION_PARAMS, ...kind.params },
    conflicts: (settings) => [
      ...stopsBeforeStart(settings),
      ...routingConflicts(settings, kind),
      ...linkConflicts(settings),
      ...(kind.conflicts?.(settings) ?? []),
    ],
  };
  forms.set(kind, form);
  return form;
}

export const POPULATIONS: readonly Form[] = AGENT_KINDS.map(populationForm);

export const SIGNALS: readonly Form[] = SIGNAL_KINDS;
