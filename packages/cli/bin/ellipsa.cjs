#!/usr/bin/env node
// CommonJS, because starting Node's loader of ES modules takes longer than a small solve.
require('../dist/index.cjs').main();
