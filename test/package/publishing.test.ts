import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, inject, it } from 'vitest';
import { run } from './install';

const { tarball } = inject('installed');

it('passes publint', () => {
  expect(run('npx', ['publint', 'run', '--strict', tarball])).toContain('All good');
});

it('has types for each subpath under each module resolution', () => {
  expect(run('npx', ['attw', '--profile', 'strict', tarball])).toContain('No problems found');
});

it('would be published with no corrections, and with only the build and the manual', () => {
  const args = ['publish', '--dry-run', '--ignore-scripts', '--offline'];
  const { status, stderr } = spawnSync('npm', args, { encoding: 'utf8' });
  const warnings = stderr.split('\n').filter((line) => /^npm (warn|error)/.test(line));
  expect(warnings.filter((line) => !line.includes('requires you to be logged in'))).toEqual([]);
  expect(status).toBe(0);

  const files = run('tar', ['-tzf', tarball]).trim().split('\n');
  const expected = /^package\/(dist\/|docs\/|package\.json$|README\.md$|LICENSE$|CHANGELOG\.md$)/;
  expect(files.filter((file) => !expected.test(file))).toEqual([]);
});

it('has no script that npm would warn of when it is installed', () => {
  const { scripts } = JSON.parse(run('tar', ['-xzOf', tarball, 'package/package.json']));
  expect(
    Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name)),
  ).toEqual([]);
});

it('names no registry in the lockfile', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});

it.each(['standalone', 'web-thread', 'web-thread-text'])(
  'dist/%s.js carries the notices of what is inside it',
  (name) => {
    const text = run('tar', ['-xzOf', tarball, `package/dist/${name}.js`]);
    for (const part of ['ml-matrix', 'is-any-array', 'Zasso', 'Baagøe'])
      expect(text).toContain(part);
    expect(text.match(/Permission is hereby granted/g).length).toBeGreaterThan(3);
  },
);

it('imports ml-matrix, rather than holding a copy of it', () => {
  const files = ['package/dist/index.js', 'package/dist/chunk-*.js'];
  const code = run('tar', ['-xzOf', tarball, '--wildcards', ...files]);
  expect(code).toMatch(/from ['"]ml-matrix['"]/);
  expect(code).not.toContain('AbstractMatrix');
});
