export * from '@ellipsa/problem-files';
