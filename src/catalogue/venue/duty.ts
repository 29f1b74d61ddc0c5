/** A duty on market makers to quote. */
import { distance } from '../halts.js';
import type { Amount } from '../run-plan.js';
import { listOf, nameOf, share, whole, optional, money, steps, option } from '../settings/declare.js';
import { declareForm, type Conflict, needsDay } from '../settings/params.js';
import { linear } from './rates.js';

export const duty = declareForm({
  name: 'duty',
  phrase: 'a duty to quote for {time} of the time',
  meaning:
    'Each agent of the named populations must display a bid and an ask on the venue. Its quotes are checked at ' +
    'equal intervals, except in auctions and halts. It is rewarded or fined at the end of each period.',
  params: {
    makers: listOf(
      nameOf('population', 'list of traders with a duty to quote', 'The populations that have the duty.'),
      {
        least: 1,
        distinct: true,
      },
    ),
    time: share('share of time to be quoted', 'The percentage of the checks in a period that an agent must pass.', {
      default: 1,
    }),
    size: whole('least quoted size', 'The number of shares that an agent must display on each side.', { default: 1 }),
    within: optional(
      distance(
        'greatest distance from the best price',
        "How close an agent's quotes must be to the best bid and ask over all venues. If there is no such quote, the distance is measured from the last price.",
      ),
      'any distance',
    ),
    renew_at: optional(
      distance(
        'distance at which a quote must be renewed',
        'Once a quote has passed a check, it goes on passing until it is further than this from the best price.',
      ),
      'the same as `within`',
    ),
    spread: optional(
      money('widest quoted spread', "How far apart an agent's own bid and ask may be.", { above: 0 }),
      'any',
    ),
    period: optional(
      steps('period of the duty', 'The length of each period over which compliance is judged.'),
      'a `day`',
    ),
    checks: whole('number of checks in a period', "How many times an agent's quotes are checked in each period.", {
      max: 1_000_000,
      default: 100,
    }),
    reward: money(
      'reward for meeting the duty',
      'What the venue pays an agent for each period in which it meets the duty.',
      {
        default: 0,
      },
    ),
    penalty: money(
      'penalty for missing the duty',
      'What an agent pays the venue for each period in which it misses the duty.',
      {
        default: 0,
      },
    ),
  },
  conflicts({ within, renew_at }): Conflict[] {
    if (renew_at === null) return [];
    const [entry, renewal] = [within, renew_at].map((amount) => linear((amount ?? Infinity) as Amount));
    if (renewal.fixed >= entry.fixed && renewal.part >= entry.part) return [];
    const hint = 'Give both as money or both as percentages, and make `renew_at` the larger.';
    return [{ key: 'renew_at', message: '`renew_at` must be at least as far as `within`.', hint }];
  },
  conflictsIn({ period }, { scenario: { day, length } }): Conflict[] {
    const key = 'quoting_duty';
    if (period === null && day === null) return needsDay(day, key, 0);
    const message = 'A period of the duty is longer than the run, so nobody would ever be judged.';
    return Number(period ?? day) > length ? [{ key, message, hint: 'Give the duty a shorter `period`.' }] : [];
  },
});

export const QUOTING_DUTY = optional(
  option('duty to quote', 'An obligation on market makers to keep quotes on the venue.', [duty]),
  'none',
);
