/** Opens a results folder on the disk. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Study } from '../analysis/results.js';
import { asWritten, studyIn, type StoredFolder } from '../study/folder.js';
import { InputError } from '../study/input-error.js';
import { reasonFor } from './file-errors.js';
import { finishPendingMove } from './staging.js';

export function readStored(folder: string, name: string): string {
  return asWritten(readFileSync(join(folder, name), 'utf8'));
}

export function onDisk(folder: string): StoredFolder {
  return {
    has: (name) => existsSync(join(folder, name)),
    pathOf: (name) => join(folder, name),
    read(name) {
      try {
        finishPendingMove(folder);
        return readFileSync(join(folder, name), 'utf8');
      } catch (error) {
        throw new InputError(reasonFor(error));
      }
    },
  };
}

export function readResults(folder: string): Study {
  return studyIn(onDisk(folder));
}
