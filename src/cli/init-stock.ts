/** Fills the stock template with figures from the command line, and asks for those that are missing. */
import { createInterface } from 'node:readline';
import { InputError } from '../study/input-error.js';
import { tell } from './output.js';
import { type StockFlags, type Flag, FLAGS, BLANKS, type Blank, faultIn, filled } from '../study/stock-scenario.js';

export async function stockScenario(template: string, given: StockFlags): Promise<string> {
  const flags = { ...given };
  const missing = (): Flag[] => FLAGS.filter((flag) => 'question' in BLANKS[flag] && flags[flag] === undefined);
  const input = missing().length > 0 ? createInterface({ input: process.stdin, output: process.stderr }) : undefined;
  const answers = input?.[Symbol.asyncIterator]();
  try {
    for (;;) {
      for (const flag of missing()) {
        input?.setPrompt(`${(BLANKS[flag] as Blank).question}: `);
        input?.prompt();
        flags[flag] = (await answers?.next())?.value as string | undefined;
        if (flags[flag] !== undefined) continue;
        tell('');
        const lacking = missing().map((each) => `--${each}`);
        throw new InputError(`Nothing was written, because these are missing: ${lacking.join(', ')}.`);
      }
      const fault = faultIn(template, flags);
      if (!fault) return filled(template, flags).text;
      const { flag, why } = fault;
      const message = `The ${flag}${flags[flag] === undefined ? '' : ` "${flags[flag]}"`} cannot be used. ${why}`;
      if (!process.stdin.isTTY || given[flag] !== undefined || !('question' in BLANKS[flag]))
        throw new InputError(message);
      tell(message);
      flags[flag] = undefined;
    }
  } finally {
    input?.close();
  }
}
