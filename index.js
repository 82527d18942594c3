module.exports = require(`${require('./code-folder')}/framework`);
