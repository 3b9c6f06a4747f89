export * from '@ellipsa/core';
export * from '@ellipsa/standard';
