/** The worker: it analyses a source, and keeps what it has read for the jobs that follow. */
import type { LevelDescriber } from '../../../src/plot/explorer/data';
import type { DescribedLevel } from '../../../src/plot/explorer/types';
import { readFile } from '../file/read';
import type { Grid } from '../file/types';
import { writeCsv } from '../file/write';
import { PRESETS } from '../presets';
import { analyse } from './analyse';
import { prepare } from './prepare';
import type { Analysis, AnalysisJob, Job, Reply } from './types';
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

/** What the last analysis has read. With it, a correction need not read the file again. */
let kept: { grid: Grid; describe: LevelDescriber } | undefined;

async function analyseSource({
  source,
  reading,
  choices,
  options,
}: AnalysisJob): Promise<Analysis> {
  kept = undefined;
  report('Reading the rows…', 0);
  const { notes, ...grid } =
    typeof source === 'string'
      ? { ...PRESETS[source].make(), notes: [] }
      : readFile(new Uint8Array(await source.arrayBuffer()), reading);
  const prepared = prepare(
    grid,
    choices,
    (outline) => send({ outline }),
    (fraction) => report('Reading the texts…', fraction),
  );
  const { describe, ...analysis } = analyse(grid, prepared, options, report);
  kept = { grid, describe };
  return { ...analysis, notes: [...notes, ...analysis.notes].map(withControls) };
}

async function work(job: Job): Promise<Analysis | DescribedLevel | Blob> {
  if ('source' in job) return analyseSource(job);
  if (!kept) throw new Error('The rows are no longer at hand. Run again.');
  if ('describe' in job) return kept.describe(job.describe);
  return new Blob([writeCsv(kept.grid, job.labels, job.rows)], { type: 'text/csv' });
}

self.onmessage = ({ data }: MessageEvent<Job>) =>
  work(data).then(
    (done) => send({ done }),
    (error: Error) => send({ error: withControls(error.message) }),
  );
