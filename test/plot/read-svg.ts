/** Reads a picture back, knowing only SVG's syntax. */
import { expect } from 'vitest';

const decode = (content: string) =>
  content.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));

/** The legend is the one translated group. */
const withoutLegend = (svg: string) => svg.split('<g transform="translate')[0];

/** The text of each `<text>` element, with its character references decoded. */
export function textsOf(svg: string): string[] {
  return Array.from(svg.matchAll(/<text [^>]*>([^<]*)</g), ([, content]) => decode(content));
}

/** The text of each tooltip. */
export function hintsOf(svg: string): string[] {
  return Array.from(svg.matchAll(/<title>([^<]*)</g), ([, content]) => decode(content));
}

/** The symbols outside the legend. */
export function marksOf(svg: string) {
  const paths = withoutLegend(svg).matchAll(/<path fill="(#\w+)" stroke="(.+?)"([^>]*) d="(.*?)"/g);
  return [...paths].flatMap(([, fill, stroke, rest, data]) => {
    const [cluster, item] = [/cluster="(.+?)"/, /item="(.+?)"/].map((name) =>
      Number(name.exec(rest)?.[1]),
    );
    return Array.from(data.matchAll(/M(\S+) ([^m]+)/g), ([, x, y]) => ({
      x: +x,
      y: +y,
      stroke,
      fill,
      cluster,
      item,
    }));
  });
}

/** The pairs of whole numbers that overlap, where a digit is 7 pixels wide and 10 high. */
export function collisionsOf(svg: string): string[] {
  const numbers = [...withoutLegend(svg).matchAll(/<text x="(\S+)" y="(\S+)"[^>]*>(\d+)</g)];
  return numbers.flatMap(([, x, y, digits], k) =>
    numbers
      .slice(0, k)
      .filter(
        (other) =>
          Math.abs(+other[2] - +y) < 10 &&
          Math.abs(+other[1] - +x) < 3.5 * (digits + other[3]).length,
      )
      .map((other) => `${digits} on ${other[3]}`),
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
