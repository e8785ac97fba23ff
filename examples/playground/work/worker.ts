/** The worker: it reads the source and does one job. */
import { describeLevel } from '../../../src/plot/explorer/data';
import type { DescribedLevel } from '../../../src/plot/explorer/types';
import { readFile } from '../file/read';
import { writeCsv } from '../file/write';
import { PRESETS } from '../presets';
import { analyse, sourcesOf } from './analyse';
import { prepare } from './prepare';
import type { Analysis, Job, Reply } from './types';
import { withControls } from './words';

/** No progress bar needs news more often, in milliseconds. */
const NEWS_INTERVAL = 50;

const send = (reply: Reply) => self.postMessage(reply);

let lastNews = { doing: '', time: 0 };
function report(doing: string, fraction: number): void {
  const time = performance.now();
  if (doing === lastNews.doing && time < lastNews.time + NEWS_INTERVAL) return;
  lastNews = { doing, time };
  send({ doing, fraction });
}

async function work({ source, reading, task }: Job): Promise<Analysis | DescribedLevel | Blob> {
  report('Reading the rows…', 0);
  const { notes, ...grid } =
    typeof source === 'string'
      ? { ...PRESETS[source].make(), notes: [] }
      : readFile(new Uint8Array(await source.arrayBuffer()), reading);
  if ('labels' in task)
    return new Blob([writeCsv(grid, task.labels, task.rows)], { type: 'text/csv' });
  const prepared = prepare(
    grid,
    task.choices,
    (outline) => send({ outline }),
    (fraction) => report('Reading the texts…', fraction),
  );
  if ('describe' in task) return describeLevel(task.describe, sourcesOf(grid, prepared));
  const analysis = analyse(grid, prepared, task.options, report);
  return { ...analysis, notes: [...notes, ...analysis.notes].map(withControls) };
}

self.onmessage = ({ data }: MessageEvent<Job>) =>
  work(data).then(
    (done) => send({ done }),
    (error: Error) => send({ error: withControls(error.message) }),
  );
