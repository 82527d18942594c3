// An installed package runs compiled. A checkout runs its sources, and so does a git install whose scripts were not run.
const { existsSync } = require('node:fs');
const { join, sep } = require('node:path');

const isCompiled = __dirname.split(sep).includes('node_modules') && existsSync(join(__dirname, 'dist'));
if (!isCompiled) require('./register');

module.exports = join(__dirname, isCompiled ? 'dist' : 'src');
