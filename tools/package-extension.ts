/** Packages the VS Code extension as mkt.vsix. The packager is fetched when needed, so that installing mkt stays light. */
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { npm } from './npm.js';

const FOLDER = 'editor/vscode';

await build({
  entryPoints: [`${FOLDER}/extension.ts`],
  outdir: `${FOLDER}/dist`,
  bundle: true,
  minify: true,
  platform: 'node',
  external: ['vscode'],
});
const options = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', resolve('mkt.vsix')];
npm(['exec', '--yes', '--', '@vscode/vsce@3', 'package', ...options], FOLDER);
console.log('Wrote mkt.vsix. Install it with: code --install-extension mkt.vsix');
