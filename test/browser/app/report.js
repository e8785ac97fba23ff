/* global AbortController, document, DOMParser, window */
// Uses the library as a page would, and writes what happened into an <output>. The page does this
// by itself, since code that a test injects is exempt from parts of the content security policy.
import { cases, endless } from './cases.js';

export async function report(library) {
  const output = document.createElement('output');
  output.textContent = JSON.stringify(await observe(library).catch((error) => error.stack));
  document.body.append(output);
}

async function observe({
  macrostateCluster,
  macrostateClusterAsync,
  MacrostateError,
  scatterPlot,
}) {
  const codeOf = (error) => error instanceof MacrostateError && error.code;
  const kernels = countConstructions(window.WebAssembly, 'Instance');
  const results = cases.map(({ input, options }) => macrostateCluster(input, options));

  const workerLabels = [];
  const stages = new Set();
  const onProgress = ({ stage }) => stages.add(stage);
  for (const { input, options } of cases) {
    const work = macrostateClusterAsync(input, { ...options, onProgress });
    workerLabels.push(await work.then(({ labels }) => labels, codeOf));
  }

  const controller = new AbortController();
  const aborted = macrostateClusterAsync(endless.input, {
    ...endless.options,
    signal: controller.signal,
    onProgress: ({ stage }) => stage === 'minimize' && controller.abort(),
  });

  const title = '</text><script>alert(1)</script> & \u0000';
  const svg = scatterPlot(cases[0].input, results[0], { title });
  const picture = new DOMParser().parseFromString(svg, 'image/svg+xml');
  return {
    labels: results.map(({ labels }) => labels),
    workerLabels,
    isProgressComplete: stages.has('eigen') && stages.has('done'),
    aborted: await aborted.catch(codeOf),
    badInput: await macrostateClusterAsync({ points: [[0], [NaN]] }).catch(codeOf),
    pictureFaults: picture.querySelectorAll('parsererror, script').length,
    usedWebAssembly: kernels.count > 0,
  };
}

function countConstructions(owner, name) {
  const counter = { count: 0 };
  owner[name] = new Proxy(owner[name], {
    construct(target, args) {
      const instance = new target(...args);
      counter.count++;
      return instance;
    },
  });
  return counter;
}
