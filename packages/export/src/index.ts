export { csvTable, toCsv } from './csv.js';
export type { CsvOptions } from './csv.js';
export type { Functions, MeshOptions } from './functions.js';
export { loadSolution } from './saved/load.js';
export { saveSolution } from './saved/save.js';
export { toVtu } from './vtu.js';
