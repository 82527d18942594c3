#!/usr/bin/env node
require('tandem-bdd/register');
require('../src/cli/main');
