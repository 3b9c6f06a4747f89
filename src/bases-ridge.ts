export * from '@ellipsa/bases-ridge';
