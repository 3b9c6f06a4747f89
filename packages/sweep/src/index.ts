export type { CaseResult, FailedCase, SolvedCase } from './result.js';
export { sweep, type SweepOptions, type SweepResult } from './sweep.js';
