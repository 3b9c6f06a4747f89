export * from '@ellipsa/mappings';
