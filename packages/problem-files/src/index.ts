export { decodeText } from './decode.js';
export { FileError } from './file-error.js';
export { parseProblem, type ProblemFile } from './problem/problem-file.js';
export { parsePoints, parseTable, type Table } from './table/table.js';
