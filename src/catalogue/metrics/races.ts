/** The metrics of a market in which messages take time. */
import type { MetricTable } from './metric.js';

export const RACE_METRICS = {
  races: {
    label: 'number of races',
    unit: 'count',
    meaning:
      "The number of latency races. A race occurs when a quote is taken or withdrawn while another agent's order " +
      'or cancel for it is still on its way, and so arrives too late.',
  },
  races_lost: {
    label: 'share of races that makers lose',
    unit: 'fraction',
    meaning: 'The share of the races in which at least some of the quote was taken.',
    undefinedWhen: 'there was no race',
  },
  race_volume: {
    label: 'share of volume in races',
    unit: 'fraction',
    meaning: 'The share of the volume that was traded in races.',
    undefinedWhen: 'nothing traded on the venue',
  },
  race_cost: {
    label: 'cost of races as a share of the spread',
    unit: 'fraction',
    meaning:
      'What takers gained in races, measured against the fair value, divided by what takers paid beyond the midpoint in all other trades.',
    undefinedWhen: 'the asset has no `value`, or takers paid nothing outside races',
  },
} satisfies MetricTable;

export const LATENESS_METRICS = {
  late_cancels: {
    label: 'number of late cancellations',
    unit: 'count',
    meaning: 'The number of its cancels and replaces that arrived after their order had left the book.',
  },
} satisfies MetricTable;
