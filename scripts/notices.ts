/** The licence notices that must travel with a build that has the dependencies inside it. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const dependenciesOf = (folder: string) =>
  Object.keys(JSON.parse(read(folder, 'package.json')).dependencies ?? {});

/** seedrandom has no licence file. The one generator that is used opens with a notice of its own. */
const NOTICE_IN_SOURCE: Partial<Record<string, string>> = { seedrandom: 'lib/alea.js' };

function noticeOf(name: string): string {
  const folder = join('node_modules', name);
  const source = NOTICE_IN_SOURCE[name];
  if (source)
    return read(folder, source)
      .split(/^[^/\n]/m)[0]
      .replace(/^\/\/ ?/gm, '');
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
  return read(folder, file);
}

/** One comment, with the notices of this package and of all that `bundled` brings in. */
export function noticesComment(bundled = dependenciesOf('.')): string {
  const names = new Set(bundled);
  for (const name of names)
    for (const next of dependenciesOf(join('node_modules', name))) names.add(next);
  const notices = [
    ['macrostate-clustering', read('LICENSE')],
    ...Array.from(names, (name) => [name, noticeOf(name)]),
  ];
  return `/*!\n${notices.map(([name, text]) => `${name}\n\n${text.trim()}`).join('\n\n\n')}\n*/`;
}
