/** The words of behaviours, set out for reading: in `mkt explain` and in docs/reference. */
import { COMMANDS, EVENTS, type Command } from '../catalogue/behaviours/commands.js';
import {
  FUNCTIONS,
  OPERATORS,
  SPECIAL_FORMS,
  VIEW,
  type Operand,
  type Operation,
} from '../catalogue/behaviours/words.js';
import { ORDER_TERMS } from '../catalogue/order-types.js';

/** Backticks mark code in its sentences. */
export interface Word {
  name: string;
  /** With its arguments. Those in square brackets may be left out. */
  written: string;
  meaning: string;
  /** What it gives, if it is a value. */
  gives?: string;
  /** The rules to which a behaviour that uses it reacts. */
  reactsTo?: string;
}

const GIVES: Record<Operand, string> = {
  money: 'money',
  steps: 'a time',
  number: 'a number',
  condition: 'a condition',
  side: 'a side',
  any: 'the unit of its arguments',
};
const ONLY = {
  fill: ' It can be read only in `on fill`.',
  request: ' It can be read only in `on request`.',
  metric: ' It can be read only in a `metric`.',
};

function operations(table: Record<string, Operation>): Word[] {
  return Object.entries(table).map(([key, { written: name = key, args, meaning, gives, only, reactsTo }]) => ({
    name,
    written: args ? `${name}(${Object.keys(args).join(', ')})` : name,
    meaning: meaning + (only ? ONLY[only] : ''),
    gives: GIVES[gives],
    reactsTo: reactsTo?.join(', ').replaceAll('_', ' '),
  }));
}

function command([name, { args, needs, meaning }]: [string, Command]): Word {
  const keys = Object.keys(args).flatMap((key, index) => (key in ORDER_TERMS ? [] : index < needs ? key : `[${key}]`));
  return { name, written: `${name}(${keys.join(', ')}${'trigger' in args ? ', [terms]' : ''})`, meaning };
}

export const WORDS = {
  view: operations(VIEW),
  function: [
    ...operations(FUNCTIONS),
    ...Object.entries(SPECIAL_FORMS).map(([name, form]): Word => ({ name, ...form })),
  ],
  operator: operations(OPERATORS).map((word) => {
    const name = word.name === 'negate' ? '-' : word.name;
    return { ...word, name, written: word.written.includes(',') ? `a ${name} b` : `${name} a`, gives: undefined };
  }),
  command: Object.entries(COMMANDS).map(command),
  term: Object.entries(ORDER_TERMS).map(([name, meaning]): Word => ({ name, written: `${name} = ...`, meaning })),
  event: Object.entries(EVENTS).map(([name, meaning]): Word => ({ name, written: `on ${name}`, meaning })),
} satisfies Record<string, Word[]>;

/** What a `behaviour` block can hold. */
export const PARTS: Readonly<Record<string, string>> = {
  setting:
    'A value that a population can set, as in `setting fall = 1%`, or with no default `setting distance: money`.',
  state: 'A value that each agent remembers, as in `state paid = $0`.',
  on: 'What an agent does at an event, as in `on turn { buy(1) }`.',
  set: 'Changes a state, or a name that `let` gave, as in `set paid = fill.price`.',
  repeat: 'Runs statements several times, as in `repeat 3 { buy(1) }`.',
  define: 'Names a formula, which is worked out at each use, as in `define gap = ask - bid`.',
  action: 'Names some statements, as in `action leave { cancel_all() }`, to be called as `leave()`.',
  history: 'The values that an agent has kept with `record VALUE in NAME`. `latest` reads them.',
  total: 'One sum for the whole population, to which `add VALUE to NAME` adds. Only a `metric` can read it.',
  metric: 'A result of your own, worked out from totals after each run, as in `metric buy_share = bought / volume`.',
  require: 'A rule for the settings of a population, as in `require low < high else "The message."`.',
  extends: 'Builds on another behaviour, as in `behaviour mine extends dealer { ... }`.',
};
