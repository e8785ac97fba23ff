/** `macrostate-clustering/plot`: pictures of a result, as SVG text. */
export type { ClusterPlotOptions, PlotOptions } from './options';
export { scatterPlot, type ScatterPlotOptions } from './scatter';
export { spectrumPlot } from './spectrum';
export { strengthPlot, type StrengthPlotOptions } from './strengths';
