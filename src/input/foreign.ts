/** Containers of other libraries: those that are read, and how to convert the rest. */
import { MacrostateError } from '../api/errors';

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Whether this is an ml-matrix `Matrix`, from any copy of that library. */
export function isMatrix(value: unknown): value is { rows: number; getRow(i: number): number[] } {
  return hasMethod(value, 'getRow');
}

/** Whether this is a flat array with its shape. Its fields may be getters. */
export function isTensor(value: unknown): value is object {
  const { data, dims, shape } = Object(value) as Record<string, unknown>;
  return isList(dims ?? shape) && isList(data);
}

function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | null)?.[name] === 'function';
}

/** Checks that a tensor holds rows, one after another. */
export function readTensor(tensor: object, name: string) {
  const fields = tensor as Record<string, unknown> & { data: ArrayLike<unknown> };
  const fault = (text: string) => new MacrostateError('INVALID_INPUT', `${name} ${text}.`);
  const dims = Array.from((fields.dims ?? fields.shape) as ArrayLike<unknown>, Number);
  const { data } = fields;
  const [rows, columns] = dims;
  if (dims.length !== 2 || !dims.every((size) => Number.isInteger(size) && size >= 0)) {
    const hint = dims.length > 2 ? ". Pool the tokens first, as with pooling: 'mean'" : '';
    throw fault(`has the shape [${dims.join(', ')}], where [rows, columns] is expected${hint}`);
  }
  if (data.length !== rows * columns) {
    throw fault(
      `has ${data.length} values, but its shape [${rows}, ${columns}] needs ${rows * columns}`,
    );
  }
  const strides = fields.strides ?? fields.stride;
  const isByRows = isList(strides)
    ? Number(strides[1]) > 0 && strides[0] === columns * Number(strides[1])
    : fields.fortranOrder !== true;
  if (!isByRows && rows > 1 && columns > 1) {
    throw fault('is not stored row after row. Copy it into an array of rows');
  }
  if (fields.type === 'float16' && data instanceof Uint16Array) {
    throw fault("holds the bits of half-precision numbers. Ask the model for 'float32' output");
  }
  return { data, rows, columns };
}

/** How to turn a table of another kind into rows, as a sentence, where that is known. */
export function tableRemedy(value: unknown): string {
  if (hasMethod(value, 'then')) return ' It is a promise: await it.';
  if (hasMethod(value, 'arraySync'))
    return ' Convert a TensorFlow.js tensor with tensor.arraySync().';
  if (hasMethod(value, 'getChild')) return ARROW_REMEDY;
  if (hasMethod(value, 'getRowObjectsJS'))
    return ' From DuckDB, take the rows of getRowObjectsJS(), and pass a column of lists, or encodeTable(rows).';
  if (hasMethod(value, 'objects'))
    return ' Convert an Arquero table with encodeTable(table.objects()).';
  if (isList(value)) return FLAT_REMEDY;
  const isIterable = typeof value === 'object' && Symbol.iterator in Object(value);
  if (isIterable) return ' Convert it with Array.from.';
  return 'data' in Object(value) ? ' A tensor needs the arrays data and dims.' : '';
}

/** The same for a table that has this in place of a row. */
export function rowRemedy(row: unknown): string {
  if (typeof row === 'number') return FLAT_REMEDY;
  if (typeof row === 'string') return TEXT_REMEDY;
  if (typeof row !== 'object' || row === null) return ' Leave out the rows that are missing.';
  if (hasMethod(row, 'arraySync')) return ' Convert each tensor with row.arraySync().';
  if (hasMethod(row, 'toArray')) return ARROW_REMEDY;
  if (isList((row as { items?: unknown }).items))
    return ' From DuckDB, use getRowObjectsJS() in place of getRowObjects().';
  if (isTensor(row)) return ' Convert each tensor with rows.map((row) => row.data).';
  return ' Convert objects with encodeTable(rows), or pass { items, metric }.';
}

/** The same for a cell that is no number. */
export function cellRemedy(cell: unknown): string {
  if (typeof cell === 'bigint') return '. Convert each row with Array.from(row, Number)';
  if (typeof cell === 'object' && cell !== null && !(cell instanceof Date)) return '';
  return typeof cell === 'number' && !Number.isNaN(cell)
    ? ''
    : '. encodeTable(rows) converts text and fills gaps';
}

export const TEXT_REMEDY =
  ' To find the topics of texts, pass encodeTexts(texts). To compare strings in a way of your own, pass { items, metric }.';

const FLAT_REMEDY =
  ' Give a flat array its shape, as { data, dims: [N, d] }; single values have d = 1.';

/** A row's `toArray` would give the raw bits of half-precision numbers. Its iterator gives their values. */
const ARROW_REMEDY =
  ' Convert an Arrow column of lists with Array.from(column, (row) => Array.from(row)), ' +
  'and an Arrow table with encodeTable(table.toArray().map((row) => row.toJSON())).';
