export { eigen, type EigenOptions, type EigenResult } from './eigen/eigen.js';
export type * from './continuation/branch.js';
export { continuation, type ContinuationOptions } from './continuation/continuation.js';
