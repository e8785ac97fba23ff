export { macrostateCluster } from './cluster';
export { MacrostateError, type ErrorCode } from './api/errors';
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
export type * from './api/types';
export { clusterMembers, type Assignment } from './analysis/clustering';
export {
  principalComponents,
  type ComponentOptions,
  type PrincipalComponents,
} from './analysis/components';
export { macrostateKinetics, type Kinetics } from './analysis/kinetics';
export { outlierScores } from './analysis/outliers';
export { recut, type Recut, type RecutOptions } from './analysis/recut';
export { representativeItems } from './analysis/representatives';
export { assessStability, type Stability, type StabilityOptions } from './analysis/stability';
export {
  trackClusters,
  type ClusterChanges,
  type TrackedClusters,
  type TrackingOptions,
} from './analysis/tracking';
export { describeClusters } from './describe/describe';
export type { ClusterDescription, DescriptionSources, Trait } from './describe/types';
export { encodeTable } from './table/encode';
export type {
  ColumnChoice,
  ColumnReport,
  ColumnType,
  EncodedTable,
  TableOptions,
  TableRows,
  TableTransform,
  TableWarning,
} from './table/types';
export { encodeTexts } from './text/encode';
export type { EncodedTexts, TextOptions, TextTransform } from './text/types';
export {
  applyTransform,
  standardize,
  type Transform,
  type Transformed,
} from './analysis/transform';
export { createModel } from './model/create';
export { predict } from './model/predict';
export type { MacrostateModel, MetricFunction, ModelOptions, Prediction } from './model/types';
