/** Builds the studio: one HTML file with its page, its workers, the kernel and our scenarios inside it. */
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build, transform, type Metafile } from 'esbuild';
import { pinned } from '../src/report/html/html.js';
import { SAVE_CHARTS } from '../src/report/html/save-charts.js';
import type { Parts } from '../src/studio/parts.js';
import { restoreConstants } from './bundle.js';
import { galleryOf } from './gallery.js';
import { noticesFor } from './notices.js';

const MOST_BYTES = 8e6;
const FOLDER = 'src/studio';

async function scriptOf(entry: string, stamp: object): Promise<{ code: string; metafile: Metafile }> {
  const isEngine = entry === 'worker/engine';
  const { outputFiles, metafile } = await build({
    entryPoints: [`${FOLDER}/${entry}.ts`],
    bundle: true,
    platform: 'browser',
    // The engine is wrapped only after its constants are restored.
    format: isEngine ? 'esm' : 'iife',
    minify: !isEngine,
    target: 'es2023',
    write: false,
    metafile: true,
    legalComments: 'none',
    logLevel: 'error',
    external: ['canvas'],
    define: { STAMP: JSON.stringify(stamp) },
  });
  const [{ text }] = outputFiles;
  const code = isEngine
    ? (await transform(`'use strict';(() => {${restoreConstants(text)}})()`, { minifyWhitespace: true })).code
    : text;
  return { code, metafile };
}

function scenarios(): Parts['scenarios'] {
  return readdirSync('scenarios', { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /\.(mkt|csv)$/.test(path))
    .sort()
    .map((path) => [path, readFileSync(`scenarios/${path}`, 'utf8')]);
}

/**
 * It allows no request of any kind, and only our two scripts: the page's and the report's. Workers and the report's
 * frame inherit it. `unsafe-eval` is for the kernel, ajv and the code that is generated for behaviours.
 */
function policyFor(page: string): string {
  const scripts = `script-src ${pinned(page)} ${pinned(SAVE_CHARTS)} 'unsafe-eval'`;
  return `default-src 'none'; ${scripts}; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
}

/** `stamp` is that of the command line, so that both write the same results. */
export async function buildStudio(
  stamp: { build: string },
  binaries: Record<string, Uint8Array>,
  fontLicence: string,
): Promise<string> {
  const built = await Promise.all(['page/main', 'worker/desk', 'worker/engine'].map((entry) => scriptOf(entry, stamp)));
  const [page, desk, engine] = built.map(({ code }) => code);
  if (/<\/script|<!--/i.test(page)) throw new Error("The studio's script would end its own element.");
  const own = scenarios();
  const parts: Parts = {
    scripts: { desk, engine },
    binaries: Object.fromEntries(
      Object.entries(binaries).map(([name, bytes]) => [name, gzipSync(bytes).toString('base64')]),
    ),
    scenarios: own,
    gallery: galleryOf(own),
    notices: `${noticesFor(built.map(({ metafile }) => metafile)).replace(/^.*\n+/, '')}\nThe font Arimo\n\n${fontLicence}`,
  };
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="mkt studio ${stamp.build}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policyFor(page)}">
<title>mkt studio</title>
<style>${readFileSync(`${FOLDER}/page/style.css`, 'utf8')}</style>
</head>
<body>
${readFileSync(`${FOLDER}/page/body.html`, 'utf8')}
<script type="application/json" id="parts">${JSON.stringify(parts).replace(/<(?=[/!]|script)/gi, '\\u003c')}</script>
<script>${page}</script>
</body>
</html>
`;
  if (Buffer.byteLength(html) >= MOST_BYTES)
    throw new Error(`The studio has grown to ${Buffer.byteLength(html)} bytes.`);
  return html;
}
