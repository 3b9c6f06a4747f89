export * from '@ellipsa/sweep';
