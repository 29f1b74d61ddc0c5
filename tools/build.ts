/**
 * Bundles mkt into dist/. With --types it also writes the library's type declarations, and with --names it keeps the
 * names of the kernel's functions for a profiler.
 */
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, transform, type Metafile, type OutputFile, type Plugin } from 'esbuild';
import { bundleForSpeed, COMMON } from './bundle.js';
import { writeDeclarations } from './declarations.js';
import { buildKernel } from './kernel.js';
import { NOTICES, noticesFor } from './notices.js';

const ENGINE = 'src/runner/engine.ts';
const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  version: string;
  dependencies: Record<string, string>;
};

const FONTS = 'node_modules/@expo-google-fonts/arimo';
/** What `mkt export` needs to draw charts as PNG. */
const ASSETS = {
  'resvg.wasm': 'node_modules/@resvg/resvg-wasm/index_bg.wasm',
  'arimo.ttf': `${FONTS}/400Regular/Arimo_400Regular.ttf`,
  'arimo-bold.ttf': `${FONTS}/700Bold/Arimo_700Bold.ttf`,
  'arimo-licence.txt': `${FONTS}/LICENSE_FONT`,
};

/** Everything else reaches the engine through its own bundle. */
const SHARED_ENGINE: Plugin = {
  name: 'shared-engine',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(\.|\.\.\/runner)\/engine\.js$/ }, () => ({ path: './engine.js', external: true })),
};

/** Comments, layout and local names do not count. */
async function hashOf(files: readonly { text: string }[], binary: Uint8Array = new Uint8Array()): Promise<string> {
  const hash = createHash('sha256').update(binary);
  for (const { text } of files)
    hash.update((await transform(text, { minify: true, format: 'esm', legalComments: 'none' })).code);
  return hash.digest('hex').slice(0, 12);
}

async function bundleProgram(
  stamp: object,
  splitting: boolean,
): Promise<{ outputFiles: OutputFile[]; metafile: Metafile }> {
  return build({
    ...COMMON,
    entryPoints: { mkt: 'src/cli/main.ts', index: 'src/index.ts' },
    splitting,
    metafile: true,
    // The dependencies start threads or load files of their own, so they must stay where npm put them. All other
    // libraries are bundled, and belong in devDependencies. linkedom looks for canvas, and does without it.
    external: [...Object.keys(dependencies), 'canvas'],
    define: { STAMP: JSON.stringify(stamp) },
    plugins: [SHARED_ENGINE],
  });
}

// The compiler that makes our agent kinds imports the catalogue that will hold them, so that must first have none.
writeFileSync('src/catalogue/agents/built-in.json', '[]');
(await import('./agents.js')).writeAgents();

const kernel = await buildKernel(process.argv.includes('--names'));
const engineCode = await bundleForSpeed(ENGINE);
const engine = `${version}+${await hashOf([{ text: engineCode }], kernel)}`;
const stamp = { engine, build: `${version}+${await hashOf((await bundleProgram({ engine }, false)).outputFiles)}` };
const program = await bundleProgram(stamp, true);
const { metafile: inEngine } = await build({ ...COMMON, entryPoints: [ENGINE], metafile: true });
const notices = noticesFor([inEngine, program.metafile]);
const { 'arimo-licence.txt': fontLicence, ...binaries } = Object.fromEntries(
  Object.entries(ASSETS).map(([name, from]) => [name, readFileSync(from)]),
);
const studio = await (
  await import('./studio.js')
).buildStudio(stamp, { ...binaries, 'kernel.wasm': kernel }, String(fontLicence));

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/kernel.wasm', kernel);
writeFileSync('dist/engine.js', engineCode);
writeFileSync('dist/studio.html', studio);
writeFileSync(`dist/${NOTICES}`, notices);
for (const [name, from] of Object.entries(ASSETS)) copyFileSync(from, `dist/${name}`);
for (const { path, text } of program.outputFiles)
  writeFileSync(path, /[\\/]mkt\.js$/.test(path) ? `#!/usr/bin/env node\n${text}` : text);
chmodSync('dist/mkt.js', 0o755);

if (process.argv.includes('--types')) writeDeclarations();
