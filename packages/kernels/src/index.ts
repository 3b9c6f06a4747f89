export type { Machine, Run } from './machine.js';
export type { Program, Rows } from './program.js';
export { compileRecipe } from './recipe.js';
export type { Recipe } from './recipe.js';
export type { Term } from './script.js';
export { Sheet } from './sheet.js';
export type { Measure } from './sheet.js';
export { Layout, paddedStride, Workspace } from './workspace.js';
export type { Routine, Stage, Team } from './workspace.js';
