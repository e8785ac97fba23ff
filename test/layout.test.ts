import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

/** From the bottom up. A file may import from its own folder, and from any layer below its own. */
const LAYERS = [
  ['math'],
  ['api'],
  ['neighbors'],
  ['dissimilarity'],
  ['input', 'network'],
  ['markov'],
  ['transition'],
  ['eigen', 'minimize'],
  ['accept'],
  ['prune'],
  ['methods'],
  ['cluster', 'stages'],
  ['encode', 'inspect'],
  ['describe', 'kinetics', 'revise'],
  ['model', 'plot'],
  ['index'],
  ['worker'],
];

const imports = new Map(
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.replaceAll('\\', '/'))
    .map((file) => [
      file.slice(0, -'.ts'.length),
      Array.from(readFileSync(`src/${file}`, 'utf8').matchAll(/from '(\.[^']*?)(\.js)?'/g), (m) =>
        posix.join(posix.dirname(file), m[1]),
      ),
    ]),
);

it('imports point down', () => {
  const roomOf = (file) => file.split('/')[0];
  const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(roomOf(file)));
  const upward = [...imports].flatMap(([file, targets]) =>
    targets
      .filter((target) => roomOf(target) !== roomOf(file) && layerOf(target) >= layerOf(file))
      .map((target) => `${file} → ${target}`),
  );
  expect(upward).toEqual([]);
});

it('no file imports itself, however indirectly', () => {
  const circular = [...imports.keys()].filter((file) => {
    const reached = new Set(imports.get(file));
    for (const other of reached) {
      for (const next of imports.get(other) ?? imports.get(`${other}/index`) ?? [])
        reached.add(next);
    }
    return reached.has(file);
  });
  expect(circular).toEqual([]);
});

it('the published method does not import the adaptive one, and no stage of that imports a later one', () => {
  const order = [
    'paper',
    ...['groups', 'network', 'regions', 'tree', 'cut', 'report'].map(
      (stage) => `adaptive/${stage}`,
    ),
  ];
  const placeOf = (file) => order.findIndex((part) => file.startsWith(`methods/${part}`));
  const ahead = [...imports].flatMap(([file, targets]) =>
    targets
      .filter((target) =>
        placeOf(file) === 0
          ? target.includes('adaptive')
          : placeOf(file) > 0 && placeOf(target) > placeOf(file),
      )
      .map((target) => `${file} → ${target}`),
  );
  expect(ahead).toEqual([]);
});
