/** Reads files as they are at a git revision. Nothing in the working tree, the index or the repository is changed. */
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import type { ReadFile } from '../language/files.js';
import { LANGUAGE_LIMITS } from '../language/limits.js';
import { isWithin } from './disk.js';
import { InputError } from './input-error.js';

/** No shell is involved, and the user's text goes in on standard input, where it cannot be taken for an option. */
function git(folder: string, args: string[], input = ''): Buffer | undefined {
  const { error, status, stdout } = spawnSync('git', args, {
    cwd: folder,
    input,
    maxBuffer: LANGUAGE_LIMITS.tableBytes + 1000,
  });
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOENT') throw new InputError('git is not installed, or is not on the PATH');
  if (code === 'ENOBUFS') throw new InputError('it is too large');
  return status === 0 ? stdout : undefined;
}

/** The object that a name such as `main:tick.mkt` stands for, if it is of this type. */
function objectNamed(folder: string, name: string, type: string): { id: string; content: Buffer } | undefined {
  const output = /[\n\r\0]/.test(name)
    ? undefined
    : git(folder, ['cat-file', '--batch', '--follow-symlinks'], `${name}\n`);
  const header = /^([0-9a-f]{40,}) (\w+) (\d+)\n/.exec(output?.subarray(0, 200).toString('latin1') ?? '');
  if (!output || header?.[2] !== type) return undefined;
  return { id: header[1], content: output.subarray(header[0].length, header[0].length + Number(header[3])) };
}

/** The path with the links in its folders followed, as far as those exist. */
function realPath(path: string): string {
  let folder = dirname(resolve(path));
  while (!existsSync(folder)) folder = dirname(folder);
  return join(realpathSync(folder), relative(folder, resolve(path)));
}

/** Reads `file`, and whatever it names, from the revision. Paths are those of the working tree. */
export function gitReader(revision: string, file: string): ReadFile {
  let folder = dirname(realPath(file));
  while (!existsSync(folder)) folder = dirname(folder);
  const found = git(folder, ['rev-parse', '--show-toplevel'])
    ?.toString()
    .replace(/\r?\n$/, '');
  if (!found) throw new InputError(`${file} is not in a git repository.`);
  const top = realpathSync(found);
  const commit = objectNamed(top, `${revision}^{commit}`, 'commit')?.id;
  if (!commit) throw new InputError(`The repository has no revision "${revision}".`);
  return (path) => {
    if (!isWithin(top, realPath(path))) throw new InputError('it lies outside the repository, so it has no revisions');
    const blob = objectNamed(top, `${commit}:${relative(top, realPath(path)).split(sep).join('/')}`, 'blob');
    if (!blob)
      throw new InputError(`revision "${revision}" has no such ${extname(path) === '.csv' ? 'table' : 'file'}`);
    return blob.content;
  };
}
