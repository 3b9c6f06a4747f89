export * from '@ellipsa/core';
