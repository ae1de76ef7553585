// How an accessor's elements lie in memory. Like the addon, this assumes a little-endian machine.

export type NumberArray = Int8Array | Uint8Array | Int16Array | Uint16Array | Uint32Array | Float32Array;

export interface ComponentType {
  array: { new (buffer: ArrayBufferLike, byteOffset: number, length: number): NumberArray };
  size: number;
  /** The value that stands for 1 when normalised. */
  unit: number;
}

export const FLOAT = 5126;
export const UNSIGNED_INT = 5125;
export const UNSIGNED_TYPES = [5121, 5123, UNSIGNED_INT];

export const COMPONENT_TYPES: Record<number, ComponentType> = {
  5120: { array: Int8Array, size: 1, unit: 127 },
  5121: { array: Uint8Array, size: 1, unit: 255 },
  5122: { array: Int16Array, size: 2, unit: 32767 },
  5123: { array: Uint16Array, size: 2, unit: 65535 },
  [UNSIGNED_INT]: { array: Uint32Array, size: 4, unit: 4294967295 },
  [FLOAT]: { array: Float32Array, size: 4, unit: 1 },
};

const SHAPES = {
  SCALAR: { columns: 1, rows: 1 },
  VEC2: { columns: 1, rows: 2 },
  VEC3: { columns: 1, rows: 3 },
  VEC4: { columns: 1, rows: 4 },
  MAT2: { columns: 2, rows: 2 },
  MAT3: { columns: 3, rows: 3 },
  MAT4: { columns: 4, rows: 4 },
};

export type ElementType = keyof typeof SHAPES;

export interface Layout {
  component: ComponentType;
  columns: number;
  rows: number;
  /** In bytes. A matrix's columns start on multiples of four. */
  columnStride: number;
  /** In bytes, with the padding of columns. */
  elementSize: number;
}

/** Elements whose bytes are known to be all there. */
export interface Elements {
  bytes: Uint8Array;
  layout: Layout;
  count: number;
  /** In bytes. */
  stride: number;
}

export function layoutOf(componentType: number, type: ElementType): Layout {
  const component = COMPONENT_TYPES[componentType];
  const { columns, rows } = SHAPES[type];
  const columnSize = rows * component.size;
  const columnStride = columns > 1 ? Math.ceil(columnSize / 4) * 4 : columnSize;
  return { component, columns, rows, columnStride, elementSize: columns * columnStride };
}

function repack({ bytes, layout, count, stride }: Elements): Elements {
  const { elementSize } = layout;
  const packed = new Uint8Array(count * elementSize);
  for (let i = 0, to = 0; i < count; i++) {
    for (let byte = 0; byte < elementSize; byte++) packed[to++] = bytes[i * stride + byte];
  }
  return { bytes: packed, layout, count, stride: elementSize };
}

/** The components one after another, in their own type. It is a view of the bytes where they already lie so. */
export function unpack(elements: Elements): NumberArray {
  const { component, columns, rows, columnStride } = elements.layout;
  const { size } = component;
  const aligned = elements.bytes.byteOffset % size === 0 && elements.stride % size === 0;
  const { bytes, count, stride } = aligned ? elements : repack(elements);
  const length = count * columns * rows;
  if (stride === columns * rows * size) return new component.array(bytes.buffer, bytes.byteOffset, length);

  const source = new component.array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / size));
  const values = new component.array(new ArrayBuffer(length * size), 0, length);
  const [elementStep, columnStep] = [stride / size, columnStride / size];
  for (let i = 0, to = 0; i < count; i++) {
    for (let column = 0; column < columns; column++) {
      const from = i * elementStep + column * columnStep;
      for (let row = 0; row < rows; row++) values[to++] = source[from + row];
    }
  }
  return values;
}
