export * from '@ellipsa/analysis';
