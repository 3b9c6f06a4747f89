export * from '@ellipsa/plots';
