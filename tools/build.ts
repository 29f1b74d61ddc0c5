/** Bundles mkt into dist/. With --types it also writes the library's type declarations. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build, transform, type OutputFile, type Plugin } from 'esbuild';
import { bundleForSpeed, COMMON } from './bundle.js';

/** Everything else reaches the engine through its own bundle. */
const SHARED_ENGINE: Plugin = {
  name: 'shared-engine',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(\.|\.\.\/runner)\/engine\.js$/ }, () => ({ path: './engine.js', external: true })),
};

/** Comments, layout and local names do not count. */
async function hashOf(files: readonly { text: string }[]): Promise<string> {
  const hash = createHash('sha256');
  for (const { text } of files)
    hash.update((await transform(text, { minify: true, format: 'esm', legalComments: 'none' })).code);
  return hash.digest('hex').slice(0, 12);
}

async function bundleProgram(stamp: object, splitting: boolean): Promise<OutputFile[]> {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: { mkt: 'src/cli/main.ts', index: 'src/index.ts' },
    splitting,
    // These start threads or load files of their own, so they must stay where npm put them.
    external: ['tinypool', 'canvas', 'bullmq', 'ioredis', 'vscode-languageserver'],
    define: { STAMP: JSON.stringify(stamp) },
    plugins: [SHARED_ENGINE],
  });
  return outputFiles;
}

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
const engineCode = await bundleForSpeed('src/runner/engine.ts');
const engine = `${version}+${await hashOf([{ text: engineCode }])}`;
const stamp = { engine, build: `${version}+${await hashOf(await bundleProgram({ engine }, false))}` };
const programFiles = await bundleProgram(stamp, true);

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/engine.js', engineCode);
for (const { path, text } of programFiles)
  writeFileSync(path, /[\\/]mkt\.js$/.test(path) ? `#!/usr/bin/env node\n${text}` : text);
chmodSync('dist/mkt.js', 0o755);

if (process.argv.includes('--types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.types.json'], { stdio: 'inherit' });
}
