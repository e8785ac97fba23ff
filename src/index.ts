export { macrostateCluster } from './cluster';
export { MacrostateError, type ErrorCode } from './errors';
export {
  dissimilarityMatrix,
  findOutliers,
  minimizeUncertainty,
  slowModes,
  testAcceptability,
  transitionMatrix,
  type SlowModes,
  type TransitionMatrix,
} from './stages';
export type * from './types';
