/** Reads a picture back, knowing only SVG's syntax. */
import { expect } from 'vitest';

/** The text of each `<text>` element, with its character references decoded. */
export function textsOf(svg: string): string[] {
  return [...svg.matchAll(/<text [^>]*>([^<]*)</g)].map(([, content]) =>
    content.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code))),
  );
}

/** The symbols outside the legend, which is the one translated group. */
export function marksOf(svg: string): { x: number; y: number; stroke: string; fill: string }[] {
  const [plot] = svg.split('<g transform="translate');
  const paths = plot.matchAll(/<path fill="(.+?)" stroke="(.+?)"[^>]* d="(.*?)"/g);
  return [...paths].flatMap(([, fill, stroke, data]) =>
    [...data.matchAll(/M(\S+) ([^m]+)/g)].map(([, x, y]) => ({ x: +x, y: +y, stroke, fill })),
  );
}

/** Checks that the tags nest, that every number is one, and that every mark is in the picture. */
export function expectSound(svg: string): void {
  const open: string[] = [];
  for (const [, closing, name, empty] of svg.matchAll(/<(\/?)(\w+)[^<>]*?(\/?)>/g)) {
    if (closing) expect(open.pop()).toBe(name);
    else if (!empty) open.push(name);
  }
  expect(open).toEqual([]);
  expect(svg).not.toMatch(/NaN|Infinity"|undefined|(width|height)="-/);
  const [width, height] = (/viewBox="0 0 (\S+) (.+?)"/.exec(svg) ?? []).slice(1).map(Number);
  expect(marksOf(svg).filter(({ x, y }) => !(x > 0 && x < width && y > 0 && y < height))).toEqual(
    [],
  );
}
