/** The borders that docs/architecture.md describes. */

/** The folders of server/, lowest first. One may import from the rows before its own, and from no other. */
const LAYERS = [
  ['model'],
  ['ledger'],
  ['alerts', 'planner'],
  ['runtime'],
  ['net'],
  ['accounts', 'config', 'importers', 'probe'],
  ['notify', 'reports', 'store'],
  ['operations'],
  ['schedule'],
  ['agent', 'api', 'demo'],
  ['cli'],
];

const within = (...folders) => `^server/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const layerRules = LAYERS.flatMap((row, height) =>
  row.map((folder) =>
    forbid(
      `${folder}-imports-only-lower-layers`,
      { path: within(folder) },
      { path: '^server/', pathNot: within(folder, ...LAYERS.slice(0, height).flat()) },
    ),
  ),
);

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    ...layerRules,
    forbid('every-folder-has-a-layer', { path: '^server/', pathNot: within(...LAYERS.flat()) }, {}),
    forbid(
      'pure-folders-do-no-io',
      { path: within('model', 'ledger', 'alerts', 'planner') },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'base-and-secrets-know-no-subject',
      { path: within('model/base', 'model/secrets') },
      { path: '^server/', pathNot: within('model/base', 'model/secrets') },
    ),
    forbid(
      'only-the-store-knows-the-database',
      { pathNot: within('store') },
      { path: '(^|/)node_modules/(@prisma|graphile-worker)/|^server/store/generated/' },
    ),
    forbid(
      'only-the-store-and-the-postgres-probe-use-pg',
      { pathNot: '^server/(store/|probe/kinds/postgres)' },
      { path: '(^|/)node_modules/(@types/)?pg/' },
    ),
    forbid('the-store-checks-nothing', { path: within('store') }, { path: within('probe') }),
    forbid(
      'what-an-agent-runs-needs-no-database',
      { path: '^server/(agent/|schedule/(checker/|due))' },
      { path: within('store', 'operations', 'api', 'config'), reachable: true },
    ),
    forbid('routes-call-operations', { path: within('api') }, { path: within('store') }),
    forbid('web-imports-model-and-planner', { path: '^web/' }, { path: '^server/(?!model/|planner/)' }),
    forbid('server-imports-no-web', { path: '^server/' }, { path: '^web/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules|^server/store/generated/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
