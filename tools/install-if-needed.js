// Lets `npm test` work on a fresh clone, and after a pull that brings a new dependency.
import { execSync } from 'node:child_process';

try {
  execSync('npm ls --depth=0 --include=dev', { stdio: 'ignore' });
} catch {
  execSync('npm install --no-save --include=dev', { stdio: 'inherit' });
}
