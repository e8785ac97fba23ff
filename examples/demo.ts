/** Clusters some texts, a table and the paper's four shapes, and writes a page for each. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixtures } from '../fixtures';
import { describeClusters, encodeTable, encodeTexts, macrostateCluster } from '../src';
import type { ClusterDescription } from '../src';
import { explorerPage, scatterPlot } from '../src/plot';
import { penguinRows, PENGUINS_CREDIT, weaknessTitles, WEAKNESSES_CREDIT } from './demo-data';

/** Where the pages go, unless an argument names another folder. Git ignores it. */
const FOLDER = process.argv[2] ?? 'pictures';
const CLUSTERS_PRINTED = 10;
const SHAPES = ['crescentric', 'horseshoe', 'parallel', 'intersecting'];

function printClusters(clusters: ClusterDescription[]): void {
  for (const { size, name } of clusters.slice(0, CLUSTERS_PRINTED)) {
    console.log(`${String(size).padStart(6)}  ${name}`);
  }
  const rest = clusters.length - CLUSTERS_PRINTED;
  if (rest > 0) console.log(`        and ${rest} smaller ones`);
}

function writePage(name: string, html: string): void {
  const path = join(FOLDER, name);
  writeFileSync(path, html);
  console.log(`Open ${path} in a browser.\n`);
}

function findTopics(): void {
  const texts = weaknessTitles();
  const encoded = encodeTexts(texts);
  const result = macrostateCluster(encoded, { method: 'adaptive' });

  console.log(`${result.clusterCount} topics in ${texts.length} titles of security weaknesses`);
  console.log(`(${WEAKNESSES_CREDIT})`);
  printClusters(describeClusters(result, { texts }));
  writePage('topics.html', explorerPage(encoded, result, { texts, title: 'Weaknesses' }));
}

function findSegments(): void {
  const rows = penguinRows();
  const { points } = encodeTable(rows);
  const result = macrostateCluster({ points }, { method: 'adaptive' });

  console.log(`${result.clusterCount} segments in a table of ${rows.length} penguins`);
  console.log(`(${PENGUINS_CREDIT})`);
  printClusters(describeClusters(result, { rows }));
  writePage('segments.html', explorerPage({ points }, result, { rows, title: 'Penguins' }));
}

function findShapes(): void {
  console.log("Look-alikes of the paper's four shapes, by the published method");
  const plots: string[] = [];
  for (const { name, generate } of fixtures.filter(({ name }) => SHAPES.includes(name))) {
    const { points } = generate();
    const result = macrostateCluster({ points });

    const certainties = result.certainties.map((certainty) => certainty.toFixed(2)).join(', ');
    const found = `${result.clusterCount} clusters, ${result.outliers.length} outliers`;
    console.log(`  ${name.padEnd(14)}${found}, certainties ${certainties}`);
    plots.push(scatterPlot({ points }, result, { title: name }));
  }
  const head = '<!doctype html><meta charset="utf-8"><title>Four shapes</title>';
  writePage('shapes.html', head + plots.join('\n'));
}

mkdirSync(FOLDER, { recursive: true });
findTopics();
findSegments();
findShapes();
