/** Writes a Word or Excel file, and never over one that somebody has worked on. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { cannotWrite } from '../file-errors.js';
import { checkUnlocked, writeWhole } from '../write-file.js';
import { InputError } from '../../study/input-error.js';

/** Both formats are zip archives, which can end in a comment. Any program that saves the file again drops it. */
const MARK = Buffer.from('Written by mkt export.');

/** `isForced` allows any file to be replaced. */
export function checkOfficeFile(path: string, isForced = false): void {
  try {
    if (!existsSync(path)) return;
    const stats = statSync(path);
    if (!stats.isFile()) throw new InputError(stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
    if (!isForced && stats.size > 0 && !readFileSync(path).subarray(-MARK.length).equals(MARK))
      throw new InputError(
        'it has been edited, or mkt did not write it. Choose another name, or add --force to replace it',
      );
    checkUnlocked(path);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

export function writeOfficeFile(path: string, archive: Uint8Array): void {
  const marked = Buffer.concat([archive, MARK]);
  // The last two bytes of an archive give the length of its comment.
  marked.writeUInt16LE(MARK.length, archive.length - 2);
  writeWhole(path, marked);
}
