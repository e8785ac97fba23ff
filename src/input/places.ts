import { MacrostateError } from '../api/errors';
import { toUnitVectors } from '../dissimilarity/sphere';
import { cellName, invalidValue, type Measurements } from './rows';

/** Checks rows of `[longitude, latitude]` in degrees, and gives their unit vectors. */
export function readPlaces(
  { count, dimensions, coordinates }: Measurements,
  name: string,
): Measurements {
  if (dimensions !== 2) {
    throw new MacrostateError(
      'INVALID_METRIC',
      `"haversine" needs rows of [longitude, latitude], but ${name} has ${dimensions} columns. ` +
        'Drop an altitude with row.slice(0, 2).',
    );
  }
  for (let i = 0; i < count; i++) {
    const longitude = coordinates[2 * i];
    const latitude = coordinates[2 * i + 1];
    if (longitude < -180 || longitude > 360) {
      const expected = 'a longitude must be in degrees, from −180 to 180 or from 0 to 360';
      throw invalidValue(cellName(name, i, 0), longitude, expected);
    }
    if (Math.abs(latitude) <= 90) continue;
    const looksSwapped = coordinates.every((value, p) => p % 2 === 1 || Math.abs(value) <= 90);
    const hint = looksSwapped ? 'The columns look swapped: rows' : 'Rows';
    const expected = `a latitude must be from −90 to 90. ${hint} are [longitude, latitude], as in GeoJSON`;
    throw invalidValue(cellName(name, i, 1), latitude, expected);
  }
  return { count, dimensions: 3, coordinates: toUnitVectors(coordinates) };
}
