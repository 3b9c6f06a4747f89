export * from '@ellipsa/solvers-newton';
