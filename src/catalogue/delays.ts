/** What makes messages take time. */
import { firstAgentOf } from './adapting.js';
import { phasesOf } from './periods.js';
import type { MarketPlan, PopulationPlan } from './run-plan.js';
import type { Settings } from './settings/data.js';
import { listOf, nameOf, option, optional, perAgent, perOrder, steps, whole, word } from './settings/declare.js';
import { declareForm, type Conflict, type Params } from './settings/params.js';
import { retailAuction } from './venue/off-book.js';

const NONE = { min: 0, default: 0 };

export const LINK = declareForm({
  name: 'link',
  phrase: '{latency} to {venue}',
  meaning: "A population's connection to one venue.",
  params: {
    venue: nameOf('venue', 'venue', 'The venue to which this latency applies.'),
    latency: perAgent(
      steps('latency', "The latency to that venue. It replaces the population's usual `latency`.", { min: 0 }),
    ),
  },
});

export const LATENCY_PARAMS = {
  latency: perAgent(
    steps(
      'latency',
      "The time for an agent's messages to reach a venue, and for quotes and reports to come back.",
      NONE,
    ),
  ),
  links: listOf(
    option('latency to single venues', 'Latencies to particular venues, which replace `latency` for those venues.', [
      LINK,
    ]),
    { default: [] },
  ),
  jitter: perOrder(
    steps(
      'jitter',
      'An extra random delay for each order, cancel and replace. If you give one value, the delay is drawn ' +
        'uniformly between 0 and that value. You can also give a distribution.',
      NONE,
    ),
  ),
  feed: word(
    'source of quotes',
    'Where the agents get the quotes of other venues, and the best quotes of the whole market. It matters only if the rules have a `consolidated_delay`.',
    {
      consolidated: 'They see those quotes later by that delay. Each agent has a direct feed only from its home venue.',
      direct: 'They have a direct feed from every venue, which is delayed only by their own latency.',
    },
    'consolidated',
  ),
} satisfies Params;

export function linkConflicts({ links }: Settings): Conflict[] {
  const venues = (links as Settings[]).map(({ venue }) => venue as string);
  return venues.flatMap((venue, at) => {
    const first = venues.indexOf(venue);
    const message = `\`${venue}\` has two links.`;
    return first < at ? { key: `links/${at}`, other: `links/${first}`, message, hint: 'Remove one.' } : [];
  });
}

export const DELAY_RULES = {
  consolidated_delay: steps(
    'delay of the consolidated quote',
    "How long the consolidated quote lags behind the venues' direct feeds. It affects the agents that have `feed = consolidated`.",
    NONE,
  ),
  routing_delay: steps(
    'time for a routed order to travel',
    'The time that an order takes to go to another venue under `order_protection`, and again to come back.',
    NONE,
  ),
  minimum_resting_time: steps(
    'minimum resting time',
    'How long an order must have been on its venue before it can be cancelled, replaced or expire. A cancel or a ' +
      'replace that arrives sooner is held until then.',
    NONE,
  ),
} satisfies Params;

export const BUMP = declareForm({
  name: 'delay',
  label: 'a delay',
  phrase: 'a delay of {by} that applies to {applies_to}',
  meaning: 'The venue delays arriving messages before it acts on them.',
  params: {
    by: perOrder(
      steps(
        'length of the speed bump',
        'How long a message is delayed. If you give a distribution, a new delay is drawn for each message.',
        { min: 0 },
      ),
    ),
    applies_to: word(
      'scope of the speed bump',
      'Which messages are delayed.',
      {
        takers:
          'Market orders, immediate-or-cancel and fill-or-kill orders, and any other order or replace that would trade.',
        all: 'Every order, cancel and replace.',
      },
      'takers',
    ),
    exempt: listOf(
      nameOf(
        'population',
        'list of traders exempt from the speed bump',
        'The populations whose messages are not delayed.',
      ),
      { default: [], distinct: true },
    ),
    exempt_size: optional(
      whole(
        'least size of an exempt post-only order',
        'Post-only orders of at least this size are not delayed, and nor are their cancels and replaces.',
      ),
      'no exemption',
    ),
  },
});

export const SPEED_BUMP = optional(
  option('speed bump', 'A delay on the messages that reach the venue.', [BUMP]),
  'none',
);

/** Whether any message of the population can take time, or any quote reach it late. */
export function isDelayed(plan: PopulationPlan, market: MarketPlan): boolean {
  const { latency, links, jitter, feed } = plan;
  const lateness = feed === 'direct' ? 0 : market.rules.consolidated_delay;
  const own = [latency, firstAgentOf(plan, market).latency, jitter, ...links.map((link) => link.latency), lateness];
  const shared = phasesOf(market).flatMap(({ rules, venues }) => [
    rules.minimum_resting_time,
    rules.routing_delay,
    ...venues.map(({ speed_bump, matching }) => speed_bump ?? +(matching.kind === retailAuction.name)),
  ]);
  return [...own, ...shared].some((delay) => delay !== 0);
}

export function hasDelays(market: MarketPlan): boolean {
  return market.agents.some((population) => isDelayed(population, market));
}
