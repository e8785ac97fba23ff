/** A figure of items by cluster: all that the scatter and strength plots share. */
import { outliersAndMembers } from '../inspect/assignment';
import { invalidOption } from '../api/options';
import { formatCount } from './axis';
import { drawFigure, type Area, type Content } from './frame';
import type { Legend, LegendEntry } from './legend';
import { bandOf, BANDS, drawMarks, nameOf, styleOf } from './marks';
import { drawNumbers } from './numbers';
import { givenName, type Assignment, type ClusterNames, type ClusterPlotOptions } from './options';
import { GREY, type Place } from './symbols';

/** Where the items go in an area, and the axes and any backdrop that explain it. */
export type Layout = (area: Area) => Omit<Content, 'description'> & { places: Place[] };

/** One kind of figure. */
export interface ItemFigure {
  /** Its name, for a reader who cannot see it. */
  kind: string;
  layout: Layout;
  /** Whether the clusters' names or numbers may be written among the marks. */
  hasNumbers: boolean;
}

/** More clusters than this are hard to look up by colour, so they are numbered. */
const FEW_CLUSTERS = 7;

/** The whole SVG document. */
export function drawItemFigure(
  { kind, layout, hasNumbers }: ItemFigure,
  clustering: Assignment,
  settings: ClusterPlotOptions & { isBare?: boolean },
): string {
  const { clusterCount, labels } = clustering;
  const { length: nameCount } = settings.itemNames ?? labels;
  if (nameCount !== labels.length) {
    throw invalidOption(`itemNames has ${nameCount} names, but there are ${labels.length} items.`);
  }
  const [outliers, ...clusters] = outliersAndMembers({
    clusterCount,
    labels: Int32Array.from(labels),
  });
  const { clusterNames } = settings;
  const isNumbered = clusterCount > FEW_CLUSTERS;
  const captions = clusters.map((_, label) => captionsOf(label, clusterNames, isNumbered));
  const entryOf = (label: number, members: Int32Array) =>
    legendEntry(label, members.length, clusterNames, isNumbered);
  const outlierKeys = outliers.length > 0 ? [entryOf(-1, outliers)] : [];
  const legend: Legend = {
    list: clusters.map((members, label) => entryOf(label, members)),
    keys: [...outlierKeys, ...bandKeys(clustering)],
  };
  const byCluster = (places: Place[]) =>
    clusters.map((members) => Array.from(members, (i) => places[i]));

  return drawFigure(settings, legend, (area) => {
    const { places, marks: backdrop, ...axes } = layout(area);
    const numbers = hasNumbers ? drawNumbers(byCluster(places), captions, area) : '';
    return {
      ...axes,
      marks: backdrop + drawMarks(places, clustering, settings) + numbers,
      description: `${kind} (items: ${labels.length}, clusters: ${clusterCount}, outliers: ${outliers.length}).`,
    };
  });
}

/** What may be written on a cluster, in order of preference. */
function captionsOf(label: number, names: ClusterNames, isNumbered: boolean): string[] {
  const name = givenName(names, label);
  const captions = name ? [name] : [];
  if (isNumbered) captions.push(String(label));
  return captions;
}

function legendEntry(
  label: number,
  size: number,
  names: ClusterNames,
  isNumbered: boolean,
): LegendEntry {
  // Where the plot numbers its clusters, a name needs that number beside it.
  const prefix = isNumbered && givenName(names, label) ? `${label}: ` : '';
  return {
    label: prefix + nameOf(label, names),
    detail: ` (${formatCount(size)})`,
    style: styleOf(label),
  };
}

/** The bands of strength, where more than the first is in use. */
function bandKeys({ labels, strengths }: Assignment): Legend['keys'] {
  const isFuzzy = strengths.some((strength, i) => labels[i] >= 0 && bandOf(strength) > 0);
  return isFuzzy
    ? BANDS.map(({ label, fill }) => ({ label, style: { ...styleOf(0, fill), color: GREY } }))
    : [];
}
