export type {
  Branch,
  BranchEnd,
  BranchEvent,
  BranchPoint,
  BranchSolution,
  ContinuationOptions,
  EigenOptions,
  EigenResult,
  StabilityChange,
} from '@ellipsa/analysis';
