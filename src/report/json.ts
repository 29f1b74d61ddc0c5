import type { Results } from '../analysis/results.js';

function* list<T>(items: readonly T[], indent: string, write: (item: T) => Iterable<string>): Generator<string> {
  for (const [index, item] of items.entries()) {
    yield `${index === 0 ? '' : ','}\n${indent}  `;
    yield* write(item);
  }
  if (items.length > 0) yield `\n${indent}`;
}

function* caseJson({ metrics, ...rest }: Results['cases'][number]): Generator<string> {
  yield `${JSON.stringify(rest).slice(0, -1)},"metrics":{`;
  yield* list(Object.entries(metrics), '    ', ([name, metric]) => [
    `${JSON.stringify(name)}:${JSON.stringify(metric)}`,
  ]);
  yield '}}';
}

/** `results.json`, in pieces. Each metric and each comparison has a line to itself, so that git shows what changed. */
export function* resultsJson(results: Results): Generator<string> {
  yield '{';
  yield* list(Object.entries(results) as [string, unknown][], '', function* ([key, value]) {
    yield `${JSON.stringify(key)}: ${Array.isArray(value) ? '[' : JSON.stringify(value)}`;
    if (key === 'cases') yield* list(results.cases, '  ', caseJson);
    else if (Array.isArray(value)) yield* list(value, '  ', (item) => [JSON.stringify(item)]);
    if (Array.isArray(value)) yield ']';
  });
  yield '}\n';
}
