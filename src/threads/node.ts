export * from '@ellipsa/threads/node';
