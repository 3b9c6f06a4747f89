// Changesets versions only the workspaces. The root package bundles them, so it takes their version.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const { version } = JSON.parse(readFileSync('packages/core/package.json', 'utf8'));
execSync(`npm pkg set version=${version}`, { stdio: 'inherit' });
execSync('npm install --package-lock-only --ignore-scripts', { stdio: 'inherit' });
