import type { Command } from 'commander';
import type { Terminal } from '../terminal.js';
import { continueCommand } from './continue.js';
import { eigenCommand } from './eigen.js';
import { evalCommand } from './eval.js';
import { pluginsCommand } from './plugins.js';
import { solveCommand } from './solve.js';
import { studyCommand } from './study.js';
import { sweepCommand } from './sweep.js';

/** In the order of `--help`. Every run loads these files, so each imports what is heavy inside its action. */
export const commands: readonly ((terminal: Terminal) => Command)[] = [
  // Commands that read a problem file.
  solveCommand,
  studyCommand,
  eigenCommand,
  continueCommand,
  sweepCommand,
  // The rest.
  evalCommand,
  pluginsCommand,
];
