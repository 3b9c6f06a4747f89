export type { Machine, Run } from './machine.js';
export type { Program, Rows } from './program.js';
export { Layout, paddedStride, Workspace } from './workspace.js';
export type { Routine, Stage, Team } from './workspace.js';
