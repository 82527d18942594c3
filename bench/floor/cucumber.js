module.exports = { default: { require: ['bench/floor/steps.js'] } };
