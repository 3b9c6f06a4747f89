#!/usr/bin/env node
import { run } from '@ellipsa/cli';

process.exitCode = await run(process.argv.slice(2));
