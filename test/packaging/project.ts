import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { repository, run } from './run.js';

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** A user's folder, outside the repository. */
export class Project {
  constructor(name, manifest = { private: true, type: 'module' }) {
    this.folder = join(inject('scratch'), name);
    mkdirSync(this.folder, { recursive: true });
    this.write('package.json', JSON.stringify(manifest));
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, text) {
    writeFileSync(this.path(name), text);
    return this.path(name);
  }

  /** Copies a file or a folder of the repository. */
  copy(from, to) {
    cpSync(join(repository, from), this.path(to), { recursive: true });
    return this.path(to);
  }

  run(...command) {
    return run(this.folder, ...command);
  }

  install(...specs) {
    return this.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs);
  }

  /** Runs a module that prints JSON. */
  async evaluate(source) {
    return JSON.parse(await this.run('node', this.write('main.mjs', source)));
  }
}

/** The tarballs of some packages and of those that they depend on, which stand in for the registry. */
export function tarballsOf(...folders) {
  const all = new Set(folders);
  for (const folder of all) {
    const { dependencies = {} } = readJson(repository, 'packages', folder, 'package.json');
    for (const name of Object.keys(dependencies))
      if (name.startsWith('@ellipsa/')) all.add(name.split('/')[1]);
  }
  return Array.from(all, (folder) => inject('tarballs')[`@ellipsa/${folder}`]);
}

/** A git repository of the working tree as it stands, with nothing built or installed. */
export async function freshClone(name) {
  const clone = new Project(name);
  const files = await run(repository, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0'))
    if (file && existsSync(join(repository, file))) clone.copy(file, file);
  await clone.run('git', 'init', '--initial-branch=main');
  await clone.run('git', 'add', '.');
  const author = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  await clone.run('git', ...author, 'commit', '-m', 'Snapshot');
  return clone;
}
