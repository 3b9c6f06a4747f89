export { EllipsaError, formatPath, formatPoint } from './errors.js';
export type { ErrorCode, Path, Span, Warning } from './errors.js';
export type * from './interfaces/formula.js';
export { definePlugin, replace, wrap } from './pipeline/plugin.js';
export type { Plugin, Plugins } from './pipeline/plugin.js';
export { didYouMean } from './problem/did-you-mean.js';
