/** Bundles this checkout and an earlier commit in the same way, so that they can be timed side by side. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'tsup';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * The path of a module that holds the library: as it is now, or at `commit`, if git knows that.
 * `worker.js` lies beside it.
 */
export async function buildLibrary(folder: string, commit?: string): Promise<string | null> {
  const outDir = join(folder, commit ?? 'now');
  mkdirSync(outDir);
  if (commit) {
    const archive = spawnSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: Infinity });
    if (archive.status !== 0) return null;
    execFileSync('tar', ['-x'], { cwd: outDir, input: archive.stdout });
    symlinkSync(join(ROOT, 'node_modules'), join(outDir, 'node_modules'), 'junction');
    execFileSync(process.execPath, [...process.execArgv, 'scripts/build-kernel.ts'], {
      cwd: outDir,
    });
  }
  const source = join(commit ? outDir : ROOT, 'src');
  writeFileSync(join(outDir, 'package.json'), '{ "type": "module" }');
  await build({
    config: false,
    entry: {
      library: join(source, 'index.ts'),
      worker: join(source, 'worker/index.ts'),
      'node-thread': join(source, 'worker/node-thread.ts'),
    },
    outDir,
    outExtension: () => ({ js: '.js' }),
    splitting: false,
    format: 'esm',
    noExternal: [/./],
    silent: true,
  });
  return join(outDir, 'library.js');
}
