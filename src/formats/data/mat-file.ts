/** MATLAB's Level 5 MAT-files: what `save` writes with -v6 and, compressed, with -v7. */
import { Unzlib } from 'fflate/browser'
import { rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { range } from '../../core/arrays'
import { fail, PencilworkError } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import type { Value } from '../value'
import {
  at,
  complexOf,
  matrixByColumns,
  type NumberReading,
  requireFieldName,
  requireSize,
  SparseEntries,
  type StoredVariables,
  unreadableKind,
} from './numbers'

const HEADER_BYTES = 128
const TYPE = { single: 7, double: 9, matrix: 14, compressed: 15, utf8: 16 }
const CLASS = { cell: 1, struct: 2, char: 4, sparse: 5, double: 6, single: 7, uint64: 15, handle: 16, opaque: 17 }
const FLAG = { complex: 0x800, logical: 0x200 }

/** By the number of a data type, its size and how to read it. */
const STORAGE = {
  1: [1, 'getInt8'],
  2: [1, 'getUint8'],
  3: [2, 'getInt16'],
  4: [2, 'getUint16'],
  5: [4, 'getInt32'],
  6: [4, 'getUint32'],
  7: [4, 'getFloat32'],
  9: [8, 'getFloat64'],
  12: [8, 'getBigInt64'],
  13: [8, 'getBigUint64'],
  17: [2, 'getUint16'],
  18: [4, 'getUint32'],
} as const

function damaged(): never {
  return fail('file', 'this MAT-file is damaged or cut short')
}

class Element {
  constructor(
    readonly type: number,
    readonly bytes: Uint8Array,
    readonly isLittle: boolean,
  ) {}

  /** The elements that lie one after another in this one. */
  *parts(): Generator<Element, undefined> {
    const { bytes, isLittle } = this
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    for (let offset = 0; offset < bytes.length;) {
      if (offset + 8 > bytes.length) damaged()
      const tag = view.getUint32(offset, isLittle)
      const isSmall = tag >>> 16 !== 0
      const [start, size] = isSmall ? [offset + 4, tag >>> 16] : [offset + 8, view.getUint32(offset + 4, isLittle)]
      if (start + size > bytes.length || (isSmall && size > 4)) damaged()
      yield new Element(tag & 0xffff, bytes.subarray(start, start + size), isLittle)
      offset = isSmall ? offset + 8 : start + (tag === TYPE.compressed ? size : Math.ceil(size / 8) * 8)
    }
  }

  numbers(): { readonly length: number; get(place: number): number | bigint } {
    const [size, getter] = STORAGE[this.type as keyof typeof STORAGE] ?? damaged()
    const view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length)
    const length = Math.floor(this.bytes.length / size)
    return { length, get: (place) => (place < length ? view[getter](place * size, this.isLittle) : damaged()) }
  }

  counts(most: number): number[] {
    const stored = this.numbers()
    const counts = range(Math.min(most, stored.length)).map((k) => Number(stored.get(k)))
    return counts.every((count) => Number.isInteger(count) && count >= 0) ? counts : damaged()
  }

  text(): string {
    return new TextDecoder().decode(this.bytes)
  }
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0]
  for (let k = 0; k < bytes.length; high %= 65521, low %= 65521)
    for (const end = Math.min(k + 2048, bytes.length); k < end; k++) high += low += bytes[k]
  return high * 65536 + low
}

/** Inflates piece by piece, and never past the size that the element inside announces. fflate leaves the checksum to us. */
function inflated({ bytes, isLittle }: Element, charge: (size: number) => void): Element {
  let [whole, filled] = [new Uint8Array(8), 0]
  const stream = new Unzlib((piece) => {
    if (filled < 8 && filled + piece.length >= 8) {
      const tag = Uint8Array.from([...whole.subarray(0, filled), ...piece.subarray(0, 8)])
      const size = 8 + new DataView(tag.buffer).getUint32(4, isLittle)
      charge(size)
      whole = new Uint8Array(size + 8)
      whole.set(tag.subarray(0, filled))
    }
    whole.set(piece, filled)
    filled += piece.length
  })
  try {
    for (let k = 0; k < bytes.length; k += 16384) stream.push(bytes.subarray(k, k + 16384), k + 16384 >= bytes.length)
  } catch (error) {
    throw error instanceof PencilworkError ? error : damaged()
  }
  const content = whole.subarray(0, filled)
  if (filled < 8 || new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4) !== adler32(content))
    damaged()
  return new Element(0, content, isLittle).parts().next().value ?? damaged()
}

function hasParts(element: Element, count: number): boolean {
  const parts = element.parts()
  return range(count).every(() => !parts.next().done)
}

function arrayOf(element: Element, numbers: NumberReading, depth: number): { name: string; read: () => Value } {
  enforceLimit('nesting', depth)
  if (element.type !== TYPE.matrix) damaged()
  if (element.bytes.length === 0) return { name: '', read: () => new SparseEntries(0, 0).toMatrix() }
  const parts = element.parts()
  const next = (): Element => parts.next().value ?? damaged()
  const [flags = damaged()] = next().counts(1)
  // Octave gives a sparse logical matrix the class of a dense one; its six parts tell it apart.
  const kind = flags & FLAG.logical && hasParts(element, 6) ? CLASS.sparse : flags & 0xff
  const size = kind === CLASS.opaque ? [1, 1] : next().counts(64)
  const [rows, columns = damaged(), ...pages] = size
  const name = next().text()
  const inner = (): Value => arrayOf(next(), numbers, depth + 1).read()

  const entryReader = (count: number): ((place: number) => Scalar) => {
    const [re, im] = range(flags & FLAG.complex ? 2 : 1).map(() => {
      const stored = next().numbers()
      if (kind === CLASS.sparse ? stored.length < count : stored.length !== count) damaged()
      return (place: number): Scalar => {
        const value = stored.get(place)
        if (typeof value === 'bigint') return rational(value)
        if (kind !== CLASS.single) return numbers.double(value)
        return Object.is(Math.fround(value), value) ? numbers.single(value) : damaged()
      }
    })
    return im ? (place) => complexOf(re(place), im(place)) : re
  }

  const read = (): Value => {
    requireSize(rows, columns)
    const count = size.reduce((product, extent) => product * extent)
    if (kind >= CLASS.double && kind <= CLASS.uint64 && pages.length <= 1) {
      requireSize(pages[0] ?? 1, 1)
      const entry = entryReader(count)
      const page = (k: number): Value => matrixByColumns(rows, columns, (place) => entry(k * rows * columns + place))
      return pages.length === 0 ? page(0) : range(pages[0]).map(page)
    }
    if (pages.length > 0) unreadableKind(`an array of ${size.length} dimensions`)
    if (kind === CLASS.sparse)
      return sparseMatrix(rows, columns, next(), next(), flags & FLAG.logical ? null : entryReader)
    if (kind !== CLASS.cell && kind !== CLASS.struct && kind !== CLASS.char)
      unreadableKind(kind === CLASS.handle ? 'a function handle' : 'an object')
    if (Math.min(rows, columns) > 1) unreadableKind('a table of cells, structures or characters')
    if (kind === CLASS.cell) return range(count).map(inner)
    if (kind === CLASS.char) return count === 0 ? '' : charactersOf(next(), count)
    const [width = damaged()] = next().counts(1)
    const names = next().bytes
    const fields = range(width === 0 ? 0 : Math.floor(names.length / width)).map((k) =>
      requireFieldName(new TextDecoder().decode(names.subarray(k * width, (k + 1) * width)).split('\0')[0]),
    )
    const records = range(count).map(() => Object.fromEntries(fields.map((field) => [field, at(field, inner)])))
    return count === 1 ? records[0] : records
  }
  return { name, read }
}

function charactersOf(element: Element, count: number): string {
  if (element.type === TYPE.utf8) return element.text()
  return element
    .counts(count)
    .map((code) => (code <= 0x10ffff ? String.fromCodePoint(code) : damaged()))
    .join('')
}

/** Compressed columns. A logical matrix needs no values. */
function sparseMatrix(
  rows: number,
  columns: number,
  rowIndices: Element,
  columnStarts: Element,
  entryReader: ((count: number) => (place: number) => Scalar) | null,
): Value {
  const [indices, starts] = [rowIndices.numbers(), columnStarts.counts(columns + 2)]
  if (starts.length !== columns + 1 || starts[0] !== 0 || starts.some((start, j) => start < starts[j - 1])) damaged()
  const entry = entryReader?.(starts[columns]) ?? ((): Scalar => rational(1))
  const entries = new SparseEntries(rows, columns)
  for (let j = 0; j < columns; j++)
    for (let k = starts[j]; k < starts[j + 1]; k++) entries.set(Number(indices.get(k)), j, entry(k))
  return entries.toMatrix()
}

function startsWith(bytes: Uint8Array, offset: number, text: string): boolean {
  return String.fromCharCode(...bytes.subarray(offset, offset + text.length)) === text
}

export function isMatFile(bytes: Uint8Array): boolean {
  const hasMark = (startsWith(bytes, 126, 'IM') || startsWith(bytes, 126, 'MI')) && bytes[124] * bytes[125] === 0
  return hasMark || /^MATLAB \d\.\d MAT-file/.test(String.fromCharCode(...bytes.subarray(0, 20)))
}

export function readMatFile(bytes: Uint8Array, numbers: NumberReading): StoredVariables {
  if (startsWith(bytes, 0, 'MATLAB 7.3') || bytes[124] + bytes[125] === 2)
    fail('unsupported', "a MAT-file of version 7.3 cannot be read; save it again with save('file.mat', '-v7')")
  const isLittle = startsWith(bytes, 126, 'IM')
  if (!isLittle && !startsWith(bytes, 126, 'MI')) damaged()
  let total = 0
  const charge = (size: number): void => enforceLimit('inflated', (total += size))
  const variables: StoredVariables = new Map()
  for (const stored of new Element(0, bytes.subarray(HEADER_BYTES), isLittle).parts()) {
    const { name, read } = arrayOf(stored.type === TYPE.compressed ? inflated(stored, charge) : stored, numbers, 0)
    // The workspace of objects and handles has no name.
    if (name !== '') variables.set(name, read)
  }
  return variables
}
