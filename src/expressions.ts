export * from '@ellipsa/expressions';
