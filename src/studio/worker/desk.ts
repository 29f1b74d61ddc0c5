/**
 * The worker that has the compiler, the statistics and the reports. The page starts two, so that the editor has one to
 * itself while the other runs a study.
 */
import { expose } from 'comlink';
import { gunzipSync } from 'fflate';
import { InputError } from '../../study/input-error.js';
import { provideShipped } from '../../study/shipped.js';
import { fromBase64 } from '../base64.js';
import { nameOf, type Parts } from '../parts.js';
import { choicesIn, gather, kept, saved } from './files.js';
import { language } from './language.js';
import { scenarioFor } from './question.js';
import { Studies } from './studies.js';

let studies: Studies;

function begin(engine: string, binaries: Parts['binaries'], scenarios: Parts['scenarios']): void {
  provideShipped((folder) => {
    const own = scenarios.filter(([path]) => path === `${folder}/${nameOf(path)}` && path.endsWith('.mkt'));
    return new Map(own.map(([path, text]) => [nameOf(path).slice(0, -'.mkt'.length), text]));
  });
  const asset = (name: string): Uint8Array<ArrayBuffer> =>
    gunzipSync(fromBase64(binaries[name])) as Uint8Array<ArrayBuffer>;
  studies = new Studies(URL.createObjectURL(new Blob([engine], { type: 'text/javascript' })), asset);
}

/** WebKit lets no worker of a local file read a file or start another worker. */
function isSupported(): Promise<boolean> {
  return new Blob(['test']).text().then(
    () => true,
    () => false,
  );
}

const desk = {
  begin,
  isSupported,
  ...language,
  scenarioFor,
  choicesIn,
  gather,
  kept,
  saved,
  run: (...given: Parameters<Studies['run']>) => studies.run(...given),
  compare: (...given: Parameters<Studies['compare']>) => studies.compare(...given),
  open: (...given: Parameters<Studies['open']>) => studies.open(...given),
  stop: () => studies.stop(),
  download: (...given: Parameters<Studies['download']>) => studies.download(...given),
  film: (...given: Parameters<Studies['film']>) => studies.film(...given),
};

export type Desk = typeof desk;

/** The page shows the message of any error as it is. */
function inPlainWords(act: (...given: never[]) => unknown): (...given: never[]) => Promise<unknown> {
  return async (...given) => {
    try {
      return await act(...given);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new Error(`This is a fault in mkt, and not in your files: ${(error as Error).message}`, { cause: error });
    }
  };
}

expose(Object.fromEntries(Object.entries(desk).map(([name, act]) => [name, inPlainWords(act)])));
