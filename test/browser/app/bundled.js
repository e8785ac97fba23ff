import { macrostateCluster, MacrostateError } from 'macrostate-clustering';
import { scatterPlot } from 'macrostate-clustering/plot';
import { macrostateClusterAsync } from 'macrostate-clustering/worker';
import { report } from './report.js';

report({ macrostateCluster, macrostateClusterAsync, MacrostateError, scatterPlot });
