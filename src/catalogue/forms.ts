/** The whole catalogue as a list, for the reference tables and for help. */
import { AGENT_KINDS } from './agents/index.js';
import { ASSET, POPULATION_PARAMS, SCENARIO, SIGNALS, VENUE } from './blocks.js';
import { drawnForms } from './distributions.js';
import { PERIOD } from './periods.js';
import { RULES } from './rules.js';
import type { Form, ParamSpec } from './settings/params.js';
import { STOCK } from './stock.js';

export interface Listed {
  /** `block`, `agent`, `signal`, `distribution`, or the setting whose value it can be. */
  family: string;
  form: Form;
}

export const AGENTS: Form = {
  name: 'agents',
  meaning: 'A population, which is a group of agents of one kind. Every kind takes these settings.',
  params: POPULATION_PARAMS,
};

function formsIn(key: string, spec: ParamSpec): Listed[] {
  if (spec.type === 'list') return formsIn(key, spec.item);
  if (spec.type === 'block') return [{ family: 'block', form: spec.form }];
  if (spec.type === 'option') return spec.forms.map((form) => ({ family: key, form }));
  if (spec.type !== 'number') return [];
  const distributions = drawnForms(spec).map((form) => ({ family: 'distribution', form }));
  return [...distributions, ...(spec.forms ?? []).map((form) => ({ family: key, form }))];
}

/** Each form once, followed in due course by those that its settings can take. */
export function allForms(): Listed[] {
  const listed: Listed[] = [
    ...[SCENARIO, ASSET, STOCK, VENUE, RULES, PERIOD, AGENTS].map((form) => ({ family: 'block', form })),
    ...AGENT_KINDS.map((form) => ({ family: 'agent', form })),
    ...SIGNALS.map((form) => ({ family: 'signal', form })),
  ];
  for (const { form, family } of listed) {
    for (const found of Object.entries(form.params).flatMap(([key, spec]) =>
      formsIn(key === 'steps' ? 'step' : key === form.gathers ? family : key, spec),
    )) {
      if (!listed.some((other) => other.form.name === found.form.name && other.form.meaning === found.form.meaning))
        listed.push(found);
    }
  }
  return listed;
}
