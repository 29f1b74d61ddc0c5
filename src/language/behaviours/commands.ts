/** Orders, and all else that an agent can do in the market. */
import { traitsOf } from '../../catalogue/behaviours/orders.js';
import type { Sort, Term } from '../../catalogue/behaviours/program.js';
import { COMMANDS, type Command } from '../../catalogue/behaviours/commands.js';
import { LIMITS } from '../../catalogue/limits.js';
import { clashIn, ORDER_WORDS } from '../../catalogue/order-types.js';
import { quoteAll, suggest } from '../source/diagnostics.js';
import { textOf, type Call, type Expression } from '../source/syntax.js';
import { bindArguments } from './arguments.js';
import type { Scope } from './check.js';
import { keyOf } from './family.js';
import { wordIn } from './names.js';
import { TYPES } from './types.js';
import { expectCount, expectType, operandOf } from './units.js';

export const COMMAND_WORDS: ReadonlyMap<string, Command> = new Map(Object.entries(COMMANDS));

/** The range of each argument that is a count. */
const COUNTS: ReadonlyMap<string, [number, number]> = new Map([
  ['size', [0, LIMITS.orderSize]],
  ['expires_in', [1, LIMITS.steps]],
  ['delay', [1, LIMITS.steps]],
  ['patience', [0, LIMITS.steps]],
  ['show', [0, LIMITS.orderSize]],
  ['minimum', [0, LIMITS.orderSize]],
]);

const WORDED: ReadonlyMap<string, readonly string[]> = new Map(Object.entries(ORDER_WORDS));

/** The place of the word in its list. */
function wordOf(key: string, at: Expression, words: readonly string[], { check }: Scope): Term | undefined {
  const word = wordIn(at);
  if (word && words.includes(keyOf(word))) return words.indexOf(keyOf(word));
  const advice = suggest(textOf(at), words, 'To choose during the run, send the order in each branch of an `if`.');
  return check.error('unknown-kind', at, `\`${key}\` must be ${quoteAll(words)}.`, advice);
}

function termOf(word: string, key: string, at: Expression, sort: Sort, scope: Scope): Term | undefined {
  const [words, range] = [WORDED.get(key), COUNTS.get(key)];
  if (words) return wordOf(key, at, words, scope);
  const subject = key === 'at' ? 'The price of an order' : `The \`${key}\` of \`${word}\``;
  const typed = expectType(operandOf(at, scope), TYPES[sort], subject, scope);
  return (range ? expectCount(typed, subject, range, scope) : typed)?.term;
}

export function commandOf(
  written: Call,
  command: Command,
  scope: Scope,
): { name: string; args: Record<string, Term> } | undefined {
  const { check } = scope;
  const word = keyOf(written.name);
  const names = Object.keys(command.args);
  check.mention({ at: written.name, kind: 'command', meaning: command.meaning });
  const { given, isSound } = bindArguments(written, { names, needs: command.needs, conditions: ['side'] }, scope);
  const isSided = word === 'buy' || word === 'sell';
  const args: Record<string, Term> = isSided ? { side: word === 'buy' } : {};
  let isWhole = isSound;
  for (const key of names) {
    const at = given.get(key);
    const term = at && termOf(word, key, at, command.args[key], scope);
    if (term !== undefined) args[key] = term;
    else if (at) isWhole = false;
  }
  const expiry = given.get('expires_in');
  const clash = isWhole ? clashIn(traitsOf(args)) : undefined;
  if (clash) {
    const hint = `${clash.reason.startsWith('a market') ? 'Add `at = PRICE`, or leave' : 'Leave'} out \`${clash.term}\`.`;
    return check.error('conflict', given.get(clash.term) as Expression, `A${clash.reason.slice(1)}.`, hint);
  }
  if (!check.commands.has(word)) check.commands.set(word, written.name);
  if (expiry && !check.commands.has('expires_in')) check.commands.set('expires_in', expiry);
  return isWhole ? { name: isSided ? 'order' : word, args } : undefined;
}
