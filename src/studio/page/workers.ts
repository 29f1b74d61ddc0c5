/** Starts the workers from the scripts that this file carries. */
import { wrap, type Remote } from 'comlink';
import type { Parts } from '../parts.js';
import type { Desk } from '../worker/desk.js';
import { alertWith, byId } from './dom.js';

export const parts = JSON.parse(byId('parts').textContent) as Parts;

const scriptUrl = URL.createObjectURL(new Blob([parts.scripts.desk], { type: 'text/javascript' }));

function startDesk(): Remote<Desk> {
  const worker = new Worker(scriptUrl);
  worker.onerror = () =>
    alertWith(
      'The browser would not run a worker. The studio needs web workers and WebAssembly, which a policy on this computer may have turned off.',
    );
  const desk = wrap<Desk>(worker);
  void desk.begin(parts.scripts.engine, parts.binaries, parts.scenarios);
  return desk;
}

export const [forText, forStudies] = [startDesk(), startDesk()];
