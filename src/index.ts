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
export { clusterMembers, type Assignment } from './inspect/assignment';
export {
  principalComponents,
  type ComponentOptions,
  type PrincipalComponents,
} from './encode/components';
export { macrostateKinetics, type Kinetics } from './kinetics/kinetics';
export { outlierScores } from './inspect/outliers';
export { recut, type Recut, type RecutOptions } from './revise/recut';
export { representativeItems } from './inspect/representatives';
export { assessStability, type Stability, type StabilityOptions } from './inspect/stability';
export {
  trackClusters,
  type ClusterChanges,
  type TrackedClusters,
  type TrackingOptions,
} from './revise/tracking';
export { describeClusters } from './describe/describe';
export type { ClusterDescription, DescriptionSources, Trait } from './describe/types';
export { encodeTable } from './encode/table/encode';
export type {
  ColumnChoice,
  ColumnReport,
  ColumnType,
  EncodedTable,
  TableOptions,
  TableRows,
  TableTransform,
  TableWarning,
} from './encode/table/types';
export { encodeTexts } from './encode/text/encode';
export type { EncodedTexts, TextOptions, TextTransform } from './encode/text/types';
export { applyTransform, standardize, type Transform, type Transformed } from './encode/transform';
export { createModel } from './model/create';
export { predict } from './model/predict';
export type { MacrostateModel, MetricFunction, ModelOptions, Prediction } from './model/types';
