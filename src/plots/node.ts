export * from '@ellipsa/plots/node';
