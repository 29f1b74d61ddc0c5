/** The files of an editor that works on the disk. */
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { diskReader } from '../runner/disk.js';
import { shippedUrl } from '../runner/rulebooks.js';
import type { Workspace } from './page.js';

function pathOf(uri: string): string {
  return uri.startsWith('file:') ? fileURLToPath(uri) : resolve('untitled.mkt');
}

/** The compiler calls the files that come with mkt `rulebook us-today` and `built-in dealer.mkt`. */
function urlOf(file: string): URL {
  const [, rulebook, agent] = /^(?:rulebook (.*)|built-in (.*))/.exec(file) ?? [];
  if (rulebook) return new URL(`${rulebook}.mkt`, shippedUrl('rules'));
  return agent ? new URL(agent, shippedUrl('agents')) : pathToFileURL(file);
}

/** A file that is open is read from the editor, saved or not. */
export function diskWorkspace(document: TextDocument, open: readonly TextDocument[]): Workspace {
  const file = pathOf(document.uri);
  const fromDisk = diskReader(file);
  const read = (path: string): string | Uint8Array =>
    (/\.mkt$/i.test(path) ? open.find(({ uri }) => pathOf(uri) === resolve(path))?.getText() : undefined) ??
    fromDisk(path);
  return { file, read, uriOf: (other) => urlOf(other).href };
}
