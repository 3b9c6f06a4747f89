export * from '@ellipsa/conformance';
