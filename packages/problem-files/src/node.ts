export { readPoints, readTable, readText } from './node/read.js';
export { readProblemFile, resolvePointFiles, type StoredProblemFile } from './node/read-problem.js';
export { checkOutputPath, writeFileAtomic } from './node/write.js';
