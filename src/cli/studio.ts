/** `mkt studio`: writes the file that the build has made, or opens it. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readCapped } from '../runner/disk.js';
import { asset, assetPath } from '../runner/export/assets.js';
import { cannotWrite } from '../runner/file-errors.js';
import { writeWhole } from '../runner/write-file.js';
import { InputError } from '../study/input-error.js';
import { EXIT, tell, type Exit } from './output.js';

const STUDIO = 'studio.html';
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: 'explorer.exe', darwin: 'open' };
/** Milliseconds. An opener that has not failed by then is taken to be the browser itself. */
const PATIENCE = 2000;

function checkDestination(path: string): void {
  try {
    if (!/\.html?$/i.test(path)) throw new InputError('its name must end in .html, or a browser will not open it');
    if (existsSync(path) && !Buffer.from(readCapped(path, 1)).includes('<meta name="generator" content="mkt studio '))
      throw new InputError('a file of that name exists, and is not an earlier studio. Choose another name');
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Whether a browser seems to have started. Windows Explorer exits with 1 even when it has done its work. */
function openInBrowser(path: string): Promise<boolean> {
  const opener = process.env.BROWSER || (OPENERS[process.platform] ?? 'xdg-open');
  return new Promise((resolve) => {
    const child = spawn(opener, [path], { detached: true, stdio: 'ignore' });
    const timer = setTimeout(() => resolve(true), PATIENCE);
    const end = (hasOpened: boolean): void => (clearTimeout(timer), resolve(hasOpened));
    child.on('error', () => end(false));
    child.on('exit', (status) => end(status === 0 || opener === OPENERS.win32));
    child.unref();
  });
}

export async function studio({ out }: { out?: string }): Promise<Exit> {
  if (out !== undefined) {
    checkDestination(out);
    writeWhole(out, asset(STUDIO));
    tell(`Wrote ${out}. A double click opens it, here or on any computer that you copy it to.`);
  } else if (await openInBrowser(assetPath(STUDIO))) tell('The studio is opening in your browser.');
  else
    throw new InputError(
      'No browser could be started. Write the studio to a file with --out studio.html, and open that.',
    );
  return EXIT.fine;
}
