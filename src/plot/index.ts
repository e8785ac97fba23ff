/** `macrostate-clustering/plot`: maps of the items, pictures as SVG text, and a page to explore. */
export { explorerPage, type ExplorerOptions } from './explorer/page';
export { layout, type LayoutOptions } from './map/layout';
export type { ClusterPlotOptions, PlotOptions } from './options';
export { scatterPlot, type ScatterPlotOptions } from './scatter';
export { spectrumPlot } from './spectrum';
export { strengthPlot, type StrengthPlotOptions } from './strengths';
export { treePlot, type TreePlotOptions } from './tree';
