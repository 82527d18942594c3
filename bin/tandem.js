#!/usr/bin/env node
require(`${require('../code-folder')}/cli/main`);
