/** The borders that docs/architecture.md describes. */
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const PURE = '^server/(model|ledger|planner|alerts)/';

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('pure-folders-do-no-io', { path: PURE }, { dependencyTypes: ['core'] }),
    forbid('pure-folders-import-pure-folders', { path: PURE }, { path: '^server/', pathNot: PURE }),
    forbid('model-stands-alone', { path: '^server/model/' }, { path: '^server/(?!model/)' }),
    forbid(
      'only-the-store-knows-the-database',
      { pathNot: '^server/store/' },
      { path: '(^|/)node_modules/(@prisma|graphile-worker)/|^server/store/generated/' },
    ),
    forbid(
      'only-the-store-and-the-postgres-probe-use-pg',
      { pathNot: '^server/(store/|probe/.*postgres)' },
      { path: '(^|/)node_modules/(@types/)?pg/' },
    ),
    forbid(
      'the-store-calls-nothing-above-it',
      { path: '^server/store/' },
      { path: '^server/(api|cli|demo|operations|schedule|notify|reports)/' },
    ),
    forbid(
      'net-knows-none-of-its-users',
      { path: '^server/net/' },
      { path: '^server/(?!net/|model/|runtime/)' },
    ),
    forbid(
      'the-checker-knows-only-its-feed',
      { path: '^server/schedule/(checker/|due)' },
      { path: '^server/(store|operations|api|config)/', reachable: true },
    ),
    forbid('routes-call-operations', { path: '^server/api/' }, { path: '^server/store/' }),
    forbid('operations-know-no-routes', { path: '^server/operations/' }, { path: '^server/api/' }),
    forbid('nothing-imports-commands', { pathNot: '^server/cli/' }, { path: '^server/cli/' }),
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
