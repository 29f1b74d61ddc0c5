import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { format } from '../language/format/format.js';
import { Diagnostics } from '../language/source/diagnostics.js';
import { checkEncoding } from '../language/source/saved-as.js';
import { sourceOf, withLineEndsOf } from '../language/source/text.js';
import { counted } from '../report/numbers.js';
import { replaceFile } from '../runner/write-file.js';
import { reasonFor } from '../runner/file-errors.js';
import { InputError } from '../study/input-error.js';
import { compileNamed } from './load.js';
import { EXIT, print, safe, tell, tellDiagnostics, type Exit } from './output.js';

function scenariosAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    return readdirSync(path, { withFileTypes: true })
      .filter((entry) => (entry.isDirectory() ? !/^(\.|node_modules$)/.test(entry.name) : /\.mkt$/i.test(entry.name)))
      .map(({ name }) => join(path, name))
      .sort()
      .flatMap(scenariosAt);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`Cannot read ${path}: ${reasonFor(error)}.`);
  }
}

function formatFile(file: string, { check, allow }: { check?: boolean; allow?: string[] }): Exit {
  const { diagnostics, sources } = compileNamed(file, { allow }, true);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const bytes = sources.length > 0 ? readFileSync(file) : Buffer.of();
  const encoding = new Diagnostics();
  if (!errors.some(({ code }) => code === 'unreadable-file') && !checkEncoding(sourceOf(file, bytes), encoding)) {
    tellDiagnostics(encoding.list());
    tell(`${file} is left as it is: writing it again could garble its text.`);
    return EXIT.badInput;
  }
  const formatted = errors.length === 0 ? format(sources[0].text) : undefined;
  if (formatted === undefined) {
    tellDiagnostics(errors);
    tell(`${file} is left as it is${errors.length === 0 ? ': another layout would change its meaning' : ''}.`);
    return EXIT.badInput;
  }
  const text = withLineEndsOf(bytes, formatted);
  if (bytes.equals(Buffer.from(text))) return EXIT.fine;
  if (!check) replaceFile(file, text);
  print(`${safe(file)} ${check ? 'is not formatted' : 'was formatted'}.\n`);
  return check ? EXIT.failed : EXIT.fine;
}

export function fmt(paths: string[], flags: { check?: boolean; allow?: string[] }): Exit {
  const files = paths.flatMap(scenariosAt);
  if (files.length === 0) throw new InputError('There is no .mkt file there.');
  const exit = files.map((file) => formatFile(file, flags)).reduce((worst, each) => (each > worst ? each : worst));
  if (exit === EXIT.fine) print(`${counted(files.length, 'file')} in order.\n`);
  return exit;
}
