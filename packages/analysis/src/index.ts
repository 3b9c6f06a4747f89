export { eigen, type EigenOptions, type EigenResult } from './eigen/eigen.js';
export type * from './continuation/branch.js';
export { continuation, type ContinuationOptions } from './continuation/continuation.js';
export { study, type Study, type StudyOptions, type StudyRow } from './study/study.js';
