/** The shapes of a stored behaviour. Each stops at the terms and statements within it, so that none is recursive. */
import { Ajv, type ErrorObject } from 'ajv';
import { EVENTS } from '../../catalogue/behaviours/commands.js';
import { SIGNAL_KINDS } from '../../catalogue/signals.js';
import { InvalidPlan } from './invalid-plan.js';
import { listOf, TEXT } from './shapes.js';

const NAME = { type: 'string', format: 'name' };
const NAMES = { ...listOf(NAME), uniqueItems: true };
const NUMBER = { type: 'number' };
const FLAG = { type: 'boolean' };
const LIST = { type: 'array' };
const TERM = {};
const SORT = { enum: ['money', 'steps', 'number', 'condition', 'side'] };

function exactly(required: Record<string, object>, optional: Record<string, object> = {}): object {
  const properties = { ...required, ...optional };
  return { type: 'object', properties, required: Object.keys(required), additionalProperties: false };
}

/** One of several shapes, told apart by the field `tag`. */
function tagged(tag: string, shapes: Record<string, (own: Record<string, object>) => object>): object {
  return {
    type: 'object',
    required: [tag],
    discriminator: { propertyName: tag },
    oneOf: Object.entries(shapes).map(([name, shape]) => shape({ [tag]: { const: name } })),
  };
}

function having(required: Record<string, object>, optional?: Record<string, object>): (own: object) => object {
  return (own) => exactly({ ...own, ...required }, optional);
}

function setting(
  fallback: string,
  required: Record<string, object>,
  optional?: Record<string, object>,
): (own: object) => object {
  return having(
    { name: NAME, meaning: TEXT, ...required },
    { default: { type: [...new Set([fallback, 'null'])] }, label: TEXT, absent: TEXT, ...optional },
  );
}

function statement(fields: Record<string, object>): (own: object) => object {
  return having({ text: TEXT, place: { type: 'integer', minimum: 0 }, ...fields });
}

const SETTING = tagged('type', {
  number: setting(
    'number',
    {
      unit: { enum: ['money', 'steps', 'share', 'number'] },
      drawn: { enum: ['each_agent', 'each_use', 'in_sequence', 'never'] },
    },
    { whole: FLAG, min: NUMBER, above: NUMBER, max: NUMBER },
  ),
  flag: setting('boolean', {}),
  word: setting('string', {
    words: { type: 'object', minProperties: 1, propertyNames: NAME, additionalProperties: TEXT },
  }),
  signal: setting('null', { kind: { enum: SIGNAL_KINDS.map(({ name }) => name) } }),
});

const METRIC = exactly(
  {
    name: NAME,
    unit: { enum: ['money', 'shares', 'count', 'fraction', 'number', 'steps'] },
    meaning: TEXT,
    formula: TERM,
  },
  { label: TEXT, shown: { const: 'per_share' }, undefinedWhen: TEXT },
);

const SCHEMAS = {
  program: exactly({
    name: NAME,
    about: TEXT,
    turns: { enum: ['when_due', 'first', 'every_step', 'after_others'] },
    oneVenue: FLAG,
    pacedBy: { type: ['string', 'null'] },
    cancelChance: TERM,
    settings: listOf(SETTING),
    states: NAMES,
    histories: NAMES,
    totals: NAMES,
    requirements: listOf(exactly({ test: TERM, key: TEXT, message: TEXT, hint: TEXT })),
    metrics: listOf(METRIC),
    handlers: exactly({}, Object.fromEntries(['setup', ...Object.keys(EVENTS)].map((event) => [event, LIST]))),
  }),
  statement: tagged('do', {
    let: statement({ name: NAME, value: TERM, sort: SORT }),
    set: statement({ name: NAME, value: TERM, sort: SORT }),
    add: statement({ name: NAME, value: TERM }),
    record: statement({ name: NAME, value: TERM }),
    if: statement({ test: TERM, then: LIST, else: LIST }),
    repeat: statement({ count: TERM, body: LIST }),
    command: statement({ name: TEXT, args: { type: 'object' } }),
  }),
  term: tagged('op', {
    call: having({ name: TEXT, args: LIST }),
    ...Object.fromEntries(
      ['setting', 'state', 'local', 'total', 'given', 'lean'].map((op) => [op, having({ name: NAME })]),
    ),
    is: having({ name: NAME, word: NAME }),
    latest: having({ name: NAME, back: TERM }),
    draw: having({ name: TEXT, args: LIST }, { weights: LIST, sequence: NAME }),
  }),
};

/** All that a scenario file can give as a name, in lower case too, but for the names that every object has. */
function isName(text: string): boolean {
  return /^(?!\d)[\w\p{L}\u00f8-\u167f\u1e00-\u1fff\u3040-\ud7ff]+$/u.test(text) && !(text in Object.prototype);
}

/** A text from the plan, for a message. */
export function quoted(text: unknown): string {
  if (typeof text !== 'string') return 'that is not text';
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

function complaint({ keyword, params, message }: ErrorObject): string {
  if (keyword === 'format') return 'is not a valid name';
  if (keyword === 'enum') return `must be one of ${(params.allowedValues as string[]).join(', ')}`;
  if (keyword === 'additionalProperties') return `has an unknown field ${quoted(params.additionalProperty)}`;
  return keyword === 'discriminator' ? `has an unknown "${params.tag}" ${quoted(params.tagValue)}` : `${message}`;
}

let ajv: Ajv | undefined;

/** `where` begins the message. */
export function checkPart(name: keyof typeof SCHEMAS, data: unknown, where: string): void {
  ajv ??= new Ajv({
    meta: false,
    validateSchema: false,
    strict: false,
    strictNumbers: true,
    discriminator: true,
    formats: { name: isName },
    schemas: SCHEMAS,
  });
  const [error] = ajv.validate(name, data) ? [] : (ajv.errors ?? []);
  if (!error) return;
  const part = error.instancePath.slice(1).replaceAll('/', '.') || `a ${name}`;
  throw new InvalidPlan(`${where}: ${part} ${complaint(error)}`);
}
