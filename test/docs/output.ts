/**
 * In the manual, a comment that ends the line of a `console.log` is what it prints. A decimal may be
 * rounded, and words after a semicolon are a remark.
 */
import ts from 'typescript';

/** Prints the values of one `console.log` after a mark and the number of its comment. */
const REPORTER = `import { formatWithOptions as format$ } from 'node:util';
const report$ = (place) => (...values) => console.log('\\n@output', JSON.stringify([
  place,
  format$({ depth: null, compact: true, breakLength: Infinity, maxArrayLength: null }, ...values),
]));`;

/** The sample with each commented `console.log` made to report, and those comments. */
export function instrument(code: string): { script: string; comments: string[] } {
  const source = ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true);
  const comments: string[] = [];
  let script = REPORTER;
  let copied = 0;
  const visit = (node: ts.Node) => {
    if (ts.isCallExpression(node) && node.expression.getText() === 'console.log') {
      const comment = /^[ );,}]*\/\/ (.+)/.exec(code.slice(node.end))?.[1];
      if (comment) {
        script += `${code.slice(copied, node.getStart())}report$(${comments.length})`;
        copied = node.expression.end;
        comments.push(comment.split('; ')[0]);
      }
    }
    node.forEachChild(visit);
  };
  visit(source);
  return { script: script + code.slice(copied), comments };
}

/** A line for each comment that the output of the instrumented sample belies. */
export function mismatches(comments: string[], stdout: string): string[] {
  const reports = Array.from(stdout.matchAll(/^@output (.+)$/gm), ([, json]) => JSON.parse(json));
  return comments.flatMap((comment, k) => {
    const printed = reports.flatMap(([place, text]) => (place === k ? text : [])).join(' ');
    return agrees(comment, printed) ? [] : `prints "${printed}", not "${comment}"`;
  });
}

const tokensOf = (text: string) => text.match(/-?\d+(\.\d+)?(e[-+]\d+)?|\w+|\S/g) ?? [];

function agrees(comment: string, printed: string): boolean {
  const [stated, found] = [comment, printed].map(tokensOf);
  const isSame = (token: string, k: number) => {
    const decimals = /^-?\d+\.(\d+)$/.exec(token)?.[1].length;
    return token === (decimals ? Number(found[k]).toFixed(decimals) : found[k]);
  };
  return stated.length === found.length && stated.every(isSame);
}
