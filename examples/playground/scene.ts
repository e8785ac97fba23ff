/** An analysis as it stands: the level that is shown, and the user's corrections. */
import type { Version } from './corrections';
import type { Analysis } from './work/types';

export interface Scene extends Analysis {
  /** The place among the levels that the user has stepped to. */
  level: number;
  /** The present version of each level. `data.levels` follows them. */
  versions: Version[];
  /** The versions that corrections have replaced, the latest last. */
  replaced: { level: number; version: Version }[];
}

export function sceneOf(analysis: Analysis): Scene {
  const { levels, chosen } = analysis.data;
  const versions = levels.map((level) => ({ level, typed: new Set<number>() }));
  return { ...analysis, level: chosen, versions, replaced: [] };
}

export function correct(scene: Scene, level: number, version: Version): void {
  scene.replaced.push({ level, version: scene.versions[level] });
  putVersion(scene, level, version);
}

/** Takes back the last correction, and returns the place of its level. */
export function undo(scene: Scene): number {
  const last = scene.replaced.pop();
  if (last) putVersion(scene, last.level, last.version);
  return last?.level ?? scene.level;
}

function putVersion(scene: Scene, level: number, version: Version): void {
  scene.versions[level] = version;
  scene.data.levels[level] = version.level;
}
