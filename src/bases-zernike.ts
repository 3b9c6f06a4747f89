export * from '@ellipsa/bases-zernike';
