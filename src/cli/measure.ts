import { DataError } from '../data/data-error.js';
import { measureFiles, type Measurement, type MeasureOptions } from '../data/measure.js';
import { SECOND } from '../data/moment.js';
import { currencyOf } from '../language/source/currencies.js';
import { measuredReport, stockBlock } from '../report/measured-report.js';
import { chunksOf } from '../runner/data-files.js';
import { Recorder } from '../runner/engine.js';
import { InputError } from '../study/input-error.js';
import { EXIT, print, printJson, type Exit } from './output.js';

interface MeasureFlags extends Record<'day' | 'horizon' | 'currency', string> {
  symbol?: string;
  hours?: string;
  window?: string;
  lot?: number;
  json?: boolean;
}

const UNITS: Record<string, number> = { ms: SECOND / 1000, s: SECOND, min: 60 * SECOND, h: 3600 * SECOND };
const WHOLE_DAY = 24 * UNITS.h;

function spanOf(flag: string, text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(ms|s|min|h)$/.exec(text.trim()) ?? [];
  const span = Math.round(Number(amount) * UNITS[unit]);
  if (span >= UNITS.ms && span <= WHOLE_DAY) return span;
  throw new InputError(
    `--${flag} must be a time from 1ms to 24h, such as 500ms, 10s, 5min or 6.5h, and not "${text}".`,
  );
}

function hoursOf(text = '0:00-24:00'): { open: number; close: number } {
  const [, ...parts] = /^(\d\d?):([0-5]\d) ?[-–] ?(\d\d?):([0-5]\d)$/.exec(text.trim()) ?? [];
  const [open, close] = [0, 2].map((at) => Number(parts[at]) * UNITS.h + Number(parts[at + 1]) * UNITS.min);
  if (open < close && close <= WHOLE_DAY) return { open, close };
  throw new InputError(`--hours must be two times of one day, such as 9:30-16:00, and not "${text}".`);
}

async function measured(files: string[], options: MeasureOptions): Promise<Measurement> {
  const opened = files.map((name) => ({ name, chunks: chunksOf(name) }));
  try {
    return await measureFiles(opened, options, (horizon, windows) => new Recorder(horizon, windows));
  } catch (error) {
    throw error instanceof DataError ? new InputError(error.message) : error;
  } finally {
    for (const { chunks } of opened) await chunks.return(undefined);
  }
}

export async function measure(files: string[], flags: MeasureFlags): Promise<Exit> {
  const currency = currencyOf(flags.currency);
  if (!currency) throw new InputError(`"${flags.currency}" is not a currency. Give a code such as USD or EUR.`);
  const result = await measured(files, {
    ...hoursOf(flags.hours),
    day: spanOf('day', flags.day),
    horizon: spanOf('horizon', flags.horizon),
    window: flags.window === undefined ? undefined : spanOf('window', flags.window),
    symbol: flags.symbol,
    lot: flags.lot ?? 1,
  });
  if (flags.json) printJson({ ...result, stock: stockBlock(result, currency) });
  else print(measuredReport(result, currency));
  return EXIT.fine;
}
