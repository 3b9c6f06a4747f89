export * from '@ellipsa/polar';
