// One session for all the features, little logging, and only the driver that is needed.
const { config } = require('./wdio.conf');

const [[, appium]] = config.services;

exports.config = {
  ...config,
  specs: [config.specs],
  logLevel: 'error',
  services: [['appium', { ...appium, args: { ...appium.args, useDrivers: process.env.DRIVER } }]],
};
