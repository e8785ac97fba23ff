import { separation, toDistance } from './distance';
import { createTable, offer } from './table';
import type { NeighborTable, PointSet } from './types';

/** Each query's nearest points, from its distance to every one. Nothing needs setting up. */
export function queryDirectly(points: PointSet, queries: PointSet, width: number): NeighborTable {
  const table = createTable(queries.count, width);
  for (let query = 0; query < queries.count; query++) {
    for (let point = 0; point < points.count; point++) {
      offer(
        table,
        query,
        point,
        toDistance(points.norm, separation(queries, query, points, point)),
      );
    }
  }
  return table;
}
