/** Each folder may import only from those before it. */
const LAYERS = [
  'src/engine',
  '(?:grammar|src/language)',
  'src/plan',
  'src/analysis',
  'src/report',
  'src/runner',
  'src/lsp',
  'src/cli',
];
const PURE = LAYERS.slice(0, LAYERS.indexOf('src/runner'));

module.exports = {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, index) => ({
      name: 'one-direction',
      severity: 'error',
      from: { path: `^${layer}/` },
      to: { path: `^(?:${LAYERS.slice(index + 1).join('|')})/` },
    })),
    {
      name: 'no-node-in-the-core',
      severity: 'error',
      from: { path: `^(?:${PURE.join('|')})/` },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
