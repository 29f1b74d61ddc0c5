import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { reasonFor } from '../runner/file-errors.js';
import { InputError } from '../study/input-error.js';
import { shipped } from '../runner/rulebooks.js';
import { hasStockFlags, type StockFlags } from '../study/stock-scenario.js';
import { stockScenario } from './init-stock.js';
import { EXIT, print, safe, type Exit } from './output.js';

const STOCK = 'stock';

function cannotWrite(file: string, reason: string): InputError {
  return new InputError(`Cannot write ${file}: ${reason}. Give another name, as in: mkt init other.mkt`);
}

/** A script that gives no figures has nobody to answer questions, and gets the small market. */
function templateOf(flags: StockFlags & { template?: string }): string {
  const isForStock = hasStockFlags(flags);
  const name =
    flags.template?.toLowerCase() ?? (isForStock || (process.stdin.isTTY && process.stderr.isTTY) ? STOCK : 'tick');
  if (isForStock && name !== STOCK) throw new InputError("Only the template stock takes a stock's figures.");
  return name;
}

export async function init(name: string | undefined, flags: StockFlags & { template?: string }): Promise<Exit> {
  const [templates, template] = [shipped('templates'), templateOf(flags)];
  let text = templates.get(template);
  if (text === undefined)
    throw new InputError(`There is no template "${flags.template}". Use one of: ${[...templates.keys()].join(', ')}.`);
  const file = `${(name ?? 'market').replace(/\.mkt$/i, '')}.mkt`;
  if (template === STOCK) {
    // This is said before the questions, so that no answer is typed in vain.
    if (existsSync(file)) throw cannotWrite(file, reasonFor({ code: 'EEXIST' }));
    text = await stockScenario(text, flags);
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    throw cannotWrite(file, reasonFor(error));
  }
  // A shell turns $12 into 2, so the figures are shown as they arrived.
  if (template === STOCK) print(`${/^stock [^]*?^}/m.exec(text)?.[0].replace(/ *#.*/g, '').replace('\n\n', '\n')}\n`);
  print(`${safe(`Wrote ${file}. Read its comments, then: mkt run ${/\s/.test(file) ? `"${file}"` : file}`)}\n`);
  return EXIT.fine;
}
