/** Packs the built package, and installs the tarball in a temporary project, as a user would. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    /** A temporary folder, the tarball in it, and a project that has installed the tarball. */
    installed: { folder: string; tarball: string; project: string };
  }
}

/** Runs a program and returns what it printed. If it fails, the error holds all its output. */
export function run(command: string, args: string[], cwd = '.'): string {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    const { message, stdout } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout ?? ''}`, { cause: error });
  }
}

/** Makes an empty project, and installs the package in it from a tarball or a git URL. */
export function installInto(project: string, source: string): string {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source], project);
  return project;
}

export default function setup({ provide }: TestProject): () => void {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'macrostate-')));
  const packed = run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder]);
  const tarball = join(folder, packed.trim().split('\n').at(-1) ?? '');
  provide('installed', { folder, tarball, project: installInto(join(folder, 'project'), tarball) });
  return () => rmSync(folder, { recursive: true, force: true });
}
