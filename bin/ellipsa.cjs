#!/usr/bin/env node
// CommonJS, because starting Node's loader of ES modules takes longer than a small solve.
// Resolving a package's name is slow too, so look in its usual place first.
const usual = require('node:path').join(module.path, '../node_modules/@ellipsa/cli/dist/index.cjs');
require(require('node:fs').existsSync(usual) ? usual : '@ellipsa/cli').main();
