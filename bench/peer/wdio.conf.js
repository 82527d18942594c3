// What "wdio config" writes for Cucumber and Appium, with this device's capabilities. One session for each feature file.
const { APPIUM, APPIUM_PORT, CAPABILITIES, FEATURES, LOGS, SCENARIOS } = process.env;

exports.config = {
  runner: 'local',
  specs: JSON.parse(FEATURES),
  maxInstances: 1,
  capabilities: [JSON.parse(CAPABILITIES)],
  logLevel: 'info',
  waitforTimeout: 10_000,
  services: [['appium', { command: APPIUM, logPath: LOGS, args: { address: '127.0.0.1', port: Number(APPIUM_PORT) } }]],
  framework: 'cucumber',
  reporters: ['spec'],
  cucumberOpts: { require: ['./steps.js'], name: [SCENARIOS], timeout: 60_000 },
};
