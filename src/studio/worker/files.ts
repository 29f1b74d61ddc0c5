/** The files that a user picks, and those that a scenario needs of them. */
import { strToU8, unzipSync, zipSync } from 'fflate';
import { resolvePath, type ReadFile } from '../../language/source/files.js';
import { LANGUAGE_LIMITS } from '../../language/source/limits.js';
import { cleanText } from '../../language/source/text.js';
import type { Analysis } from '../../plan/compile.js';
import type { StoredFolder } from '../../study/folder.js';
import { InputError } from '../../study/input-error.js';
import { compileWithRulebooks } from '../../study/shipped.js';
import { nameOf, type Choice, type Download, type Picked, type Project } from '../parts.js';

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const SCENARIO = /\.mkt$/i;
const OF_USE = /\.(mkt|csv|xlsx)$|(^|\/)(plan\.yaml|results\.json|charts\.json)$/i;
const NOT_THE_USERS = /(^|\/)(\.git|node_modules|__MACOSX)\//;
const MOST_UNPACKED = 500e6;

/** Stops just after `most` bytes, so that the compiler can tell that the file is too large. */
function contentOf(files: Picked, path: string, most = Infinity): string | Uint8Array {
  const content = files.get(path);
  if (content === undefined) throw new InputError('it is not among the files that were opened');
  if (!(content instanceof Blob)) return content;
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(content.slice(0, Math.min(content.size, most + 1))));
  } catch {
    throw new InputError('it has been changed or moved since it was picked, so pick it again');
  }
}

/** `asked` is told of every file that the scenario names, with its content if there is one. */
export function readerOf(files: Picked, asked = new Map<string, string | Uint8Array | undefined>()): ReadFile {
  return (path) => {
    asked.set(path, undefined);
    const content = contentOf(files, path, LANGUAGE_LIMITS.tableBytes);
    asked.set(path, content);
    return content;
  };
}

export function compiled({ path, files }: Choice): Analysis {
  return compileWithRulebooks(
    contentOf(files, path, LANGUAGE_LIMITS.scenarioBytes),
    { file: path, read: readerOf(files) },
    false,
  );
}

/** A scenario is text for the editor, and a table stays as it was saved. */
export function kept(path: string, content: string | Uint8Array): string | Uint8Array {
  if (!SCENARIO.test(path)) return typeof content === 'string' ? strToU8(content) : content;
  if (content.length > LANGUAGE_LIMITS.scenarioBytes) throw new InputError(`${path} is too large to be a scenario.`);
  return cleanText(content);
}

/** The scenario, with just the files that it names. */
export function gather({ path: main, files }: Choice): Project {
  const asked = new Map<string, string | Uint8Array | undefined>();
  const read = readerOf(files, asked);
  compileWithRulebooks(read(main), { file: main, read }, true);
  const found = [...asked].flatMap(([path, content]) =>
    content === undefined ? [] : [[path, kept(path, content)] as const],
  );
  return { main, files: new Map(found) };
}

function unpacked(files: Picked, path: string): [string, Uint8Array][] {
  let total = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (OF_USE.test(name) && (total += originalSize) > MOST_UNPACKED)
      throw new InputError(`${path} is too large to unpack.`);
    return OF_USE.test(name);
  };
  try {
    const inside = Object.entries(unzipSync(contentOf(files, path) as Uint8Array, { filter }));
    return inside.map(([name, content]) => [resolvePath(files.size > 1 ? `${path}/` : '', name), content]);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${path} is damaged, or is not a zip archive.`);
  }
}

/** What can be opened among picked files. A file that another imports is offered only if there is a choice anyway. */
export function choicesIn(picked: Picked): Choice[] {
  // A folder may hold archives of anything, so only those that were picked by name are unpacked.
  const all = [...picked].flatMap(([path, content]) =>
    /^[^/]*\.zip$/i.test(path) ? unpacked(picked, path) : [[path, content] as const],
  );
  const files: Picked = new Map(all.filter(([path]) => OF_USE.test(path) && !NOT_THE_USERS.test(path)));
  const paths = [...files.keys()].sort();
  const scenarios = paths.filter((path) => SCENARIO.test(path));
  const imported = scenarios.flatMap((path) =>
    [...cleanText(contentOf(files, path, LANGUAGE_LIMITS.scenarioBytes)).matchAll(/^[^#\n]*import +"(.*?)"/gim)].map(
      ([, target]) => resolvePath(path, target),
    ),
  );
  const tops = scenarios.filter((path) => !imported.includes(path));
  const folders = paths
    .filter((path) => nameOf(path) === 'results.json')
    .map((path) => path.slice(0, -'results.json'.length));
  if (scenarios.length + folders.length === 0)
    throw new InputError(
      'There is no scenario among these files, and no results. Pick a file that ends in .mkt, a results folder, or a zip archive of either.',
    );
  return [
    ...(tops.length === 1 && folders.length === 0 ? tops : scenarios).map((path): Choice => ({
      kind: 'scenario',
      path,
      files,
    })),
    ...folders.map((path): Choice => ({ kind: 'results', path, files })),
  ];
}

export function storedFolder({ path, files }: Choice): StoredFolder {
  return {
    has: (name) => files.has(path + name),
    pathOf: (name) => path + name,
    read: (name) => new TextDecoder().decode(kept(name, contentOf(files, path + name)) as Uint8Array),
  };
}

export function stemOf(path: string): string {
  return nameOf(path.replace(/\/$/, '')).replace(SCENARIO, '') || 'results';
}

export function archive(name: string, files: Iterable<readonly [string, string | Uint8Array]>): Download {
  const entries = [...files].map(([path, content]) => [path, typeof content === 'string' ? strToU8(content) : content]);
  return { name: `${name}.zip`, bytes: zipSync(Object.fromEntries(entries) as Record<string, Uint8Array>) };
}

/** One file as it is, or several as an archive in which each has its place. */
export function saved({ main, files }: Project): Download {
  if (files.size === 1) return { name: nameOf(main), bytes: strToU8(files.get(main) as string) };
  // Nothing in an archive can lie above it, so a scenario that looks upwards is put that many folders down.
  const depth = Math.max(...[...files.keys()].map((path) => path.split('/').filter((part) => part === '..').length));
  return archive(
    stemOf(main),
    [...files].map(([path, content]) => [resolvePath('scenario/'.repeat(depth), path), content]),
  );
}
