require('ts-node/register');

module.exports = require('#tandem').cucumberProfiles();
