/** In each of these lists, a folder may import only from those before it. */
const LAYERS = [
  'src/catalogue',
  'src/engine',
  '(?:grammar|src/language)',
  'src/plan',
  'src/analysis',
  'src/data',
  'src/report',
  'src/study',
  'src/runner',
  'src/lsp',
  'src/studio',
  'src/cli',
];
const KERNEL = ['core', 'book', 'matching', 'venue', 'network', 'meters', 'schedule', 'door'].map(
  (folder) => `src/kernel/${folder}`,
);
const PURE = LAYERS.slice(0, LAYERS.indexOf('src/runner'));

const oneDirection = (layers) =>
  layers.slice(0, -1).map((layer, index) => ({
    name: 'one-direction',
    from: { path: `^${layer}/` },
    to: { path: `^(?:${layers.slice(index + 1).join('|')})/` },
  }));

module.exports = {
  forbidden: [
    ...oneDirection(LAYERS),
    ...oneDirection(KERNEL),
    { name: 'kernel-stands-alone', from: { path: '^src/kernel/' }, to: { pathNot: '^src/kernel/' } },
    {
      name: 'only-the-engine-knows-the-kernel',
      from: { pathNot: '^src/(?:kernel|engine)/' },
      to: { path: '^src/kernel/' },
    },
    {
      name: 'only-codes-cross-the-boundary',
      from: { path: '^src/engine/' },
      to: { path: '^src/kernel/', pathNot: '^src/kernel/core/codes' },
    },
    {
      name: 'agents-use-the-door',
      from: { path: '^src/engine/agents/' },
      to: { pathNot: '^src/(?:catalogue/|engine/(?:agents/|door/|side))' },
    },
    {
      name: 'the-language-needs-only-the-catalogue',
      from: { path: '^(?:grammar|src/language|src/plan)/' },
      to: { path: '^src/engine/' },
    },
    { name: 'no-node-in-the-core', from: { path: `^(?:${PURE.join('|')})/` }, to: { dependencyTypes: ['core'] } },
    { name: 'no-cycles', from: {}, to: { circular: true } },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
