import { EllipsaError } from '@ellipsa/core';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is a file, not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EBUSY: 'another program holds it open',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links form a loop',
};

/** A failed file operation, in plain words. */
export function systemError(action: 'read' | 'write', path: string, cause: unknown): EllipsaError {
  if (cause instanceof EllipsaError) return cause;
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new EllipsaError('file', `Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`, { cause });
}
