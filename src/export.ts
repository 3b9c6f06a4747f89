export * from '@ellipsa/export';
