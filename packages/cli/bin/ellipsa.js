#!/usr/bin/env node
import { main } from '@ellipsa/cli';

await main();
