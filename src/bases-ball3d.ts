export * from '@ellipsa/bases-ball3d';
