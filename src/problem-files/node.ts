export * from '@ellipsa/problem-files/node';
