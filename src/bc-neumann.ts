export * from '@ellipsa/bc-neumann';
