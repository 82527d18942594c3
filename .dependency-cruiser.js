const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('nothing-unresolved', {}, { couldNotResolve: true }),
    forbid(
      'suite-uses-the-public-entry-only',
      { path: '^src/suite' },
      { path: '^(src|apps)/|webdriverio', pathNot: '^src/suite|^src/framework/index\\.ts$' },
    ),
    forbid('steps-call-test-objects', { path: '^src/suite/steps' }, { path: '^src/suite/(screens|api)' }),
    forbid('screens-know-no-workflow', { path: '^src/suite/screens' }, { path: '^src/suite/(steps|test-objects|api)' }),
    forbid('only-the-suite-knows-the-app', { path: '^src/', pathNot: '^src/suite' }, { path: '^(src/suite|apps)' }),
    forbid('the-app-knows-no-tests', { path: '^apps/' }, { path: '^src/' }),
    forbid('nothing-imports-a-cloud', { pathNot: '^src/framework/cloud' }, { path: '^src/framework/cloud' }),
    forbid('nothing-imports-the-command', { pathNot: '^src/cli' }, { path: '^src/cli' }),
    forbid('page-source-stands-alone', { path: '^src/page-source' }, { path: '^src/', pathNot: '^src/page-source' }),
    forbid('page-source-does-no-io', { path: '^src/page-source' }, { dependencyTypes: ['core'] }),
    forbid('virtual-device-knows-no-framework', { path: '^src/virtual-device' }, { path: '^src/framework' }),
    forbid(
      'virtual-device-has-one-provider',
      { pathNot: '^src/virtual-device|^src/framework/devices/virtual-devices\\.ts$' },
      { path: '^src/virtual-device' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['require', 'import', 'node', 'default'] },
  },
};
