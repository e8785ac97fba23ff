/* global location, URLSearchParams */
import { report } from './report.js';

const origin = new URLSearchParams(location.search).get('library') ?? '';
report(await import(`${origin}/node_modules/macrostate-clustering/dist/standalone.js`));
