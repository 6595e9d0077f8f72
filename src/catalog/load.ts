/** Data files. The library opens none by itself: the host supplies a reader. */
import { parseDecimal, rationalOfDouble } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { fail, PencilworkError } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { isMatFile, readMatFile } from '../formats/data/mat-file'
import { isMatrixMarket, readMatrixMarket } from '../formats/data/matrix-market'
import { at, type NumberReading, requireFieldName, type StoredVariables } from '../formats/data/numbers'
import { isOctaveText, readOctaveText } from '../formats/data/octave-text'
import { readTable, type TableOptions } from '../formats/data/table'
import { decodeText } from '../formats/encoding'
import { isRecord, type Value } from '../formats/value'
import { withoutInvisibles } from '../syntax/pasted'
import { type DOUBLE_READINGS, readDecimal, readDouble } from './doubles'
import { fromJSON } from './from-json'
import { didYouMean } from './suggest'

/** Gives the bytes or the text of the file that a worksheet names, or throws. */
export type FileReader = (path: string) => Uint8Array | string

export interface LoadOptions extends TableOptions {
  readonly content?: Uint8Array | string
  readonly doubles?: (typeof DOUBLE_READINGS)[number]
}

let reader: FileReader | undefined

export function withFileReader<T>(readFile: FileReader | undefined, work: () => T): T {
  const outer = reader
  reader = readFile
  try {
    return work()
  } finally {
    reader = outer
  }
}

function contentOf(path: string): Uint8Array | string {
  if (!reader) fail('file', `there is no access to ${path} here; give its content =, or give runWorksheet a readFile`)
  let content: unknown
  try {
    content = reader(path)
  } catch (error) {
    if (error instanceof PencilworkError) throw error
    fail('file', `cannot read ${path}: ${error instanceof Error ? error.message : String(error)}`)
  }
  return asContent(content) ?? fail('file', `cannot read ${path}: readFile must return bytes or text at once`)
}

export function asContent(raw: unknown): Uint8Array | string | undefined {
  if (ArrayBuffer.isView(raw)) return new Uint8Array(raw.buffer, raw.byteOffset, raw.byteLength)
  return raw instanceof ArrayBuffer ? new Uint8Array(raw) : typeof raw === 'string' ? raw : undefined
}

/** A number with this many significant digits fills its format, and is likely a rounded result. */
const SUSPECT = { double: 15, single: 7 }

function significantDigits(text: string): string {
  const digits = text.replace(/[eE].*|\D/g, '').replace(/^0+/, '')
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}

function numberReading(doubles: LoadOptions['doubles']): NumberReading {
  const unlessRounded = (text: string, suspect: number): Scalar => {
    const value = parseDecimal(text)
    if (value.denominator === 1n || significantDigits(text).length < suspect) return value
    if (doubles) return readDecimal(text, suspect, doubles)
    const fix = 'say how to read it, with doubles = "binary", "decimal" or "nearest"'
    return fail('argument', `${text.slice(0, 40)} looks rounded, and would become false exact data; ${fix}`)
  }
  const isPlain = (value: number): boolean =>
    doubles === 'binary' || !Number.isFinite(value) || Number.isSafeInteger(value)
  const double = (value: number): Scalar =>
    isPlain(value) ? readDouble(value, doubles) : unlessRounded(String(value), SUSPECT.double)
  return {
    double,
    single(value) {
      if (isPlain(value)) return readDouble(value, doubles)
      let digits = 1
      while (Math.fround(Number(value.toPrecision(digits))) !== value) digits++
      return unlessRounded(value.toPrecision(digits), SUSPECT.single)
    },
    // Programs print 0.1 as 0.10000000000000001, which stands for the same double.
    text(text) {
      if (/^-?\d+$/.test(text)) return parseDecimal(text)
      const [value, digits] = [Number(text), significantDigits(text)]
      if (doubles === 'binary' && Number.isFinite(value)) return rationalOfDouble(value)
      const isPrinted =
        digits.length > SUSPECT.double &&
        digits.length <= 100 &&
        significantDigits(value.toPrecision(digits.length)) === digits
      return isPrinted ? double(value) : unlessRounded(text, SUSPECT.double)
    },
  }
}

/** Files that look like data but need to be saved again, by their first bytes. */
const OTHER_FORMATS: readonly (readonly [start: string, advice: string])[] = [
  ['PK\x03\x04', 'this is a workbook or an archive; save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'this is a workbook; save the sheet as CSV'],
  ['\x1f\x8b', 'this file is compressed; unpack it with gunzip'],
  ['\x89HDF', "this is an HDF5 file; save it again with save('file.mat', '-v7')"],
  ['Octave-1-', "this is Octave's binary format; save it again with save('file.mat', '-v7')"],
  ['\0\0\0\0', "this may be a MAT-file of version 4; save it again with save('file.mat', '-v7')"],
]

function readJsonText(text: string): Value {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (error) {
    fail('file', `this is not valid JSON (${(error as Error).message})`)
  }
  if (/\d{16}/.test(text.replace(/"[^"\\]*(\\.[^"\\]*)*"/g, '')))
    fail('file', 'a JSON number has too many digits to be exact')
  return fromJSON(json)
}

function readContent(content: Uint8Array | string, options: LoadOptions): StoredVariables | Value {
  enforceLimit('file', content.length)
  const numbers = numberReading(options.doubles)
  if (typeof content !== 'string') {
    if (isMatFile(content)) return readMatFile(content, numbers)
    const head = String.fromCharCode(...content.subarray(0, 12))
    for (const [start, advice] of OTHER_FORMATS) if (head.startsWith(start)) fail('unsupported', advice)
  }
  const decoded = typeof content === 'string' ? content : decodeText(content, 'this').text
  const text = withoutInvisibles(decoded).replace(/\r\n?/g, '\n')
  if (isMatrixMarket(text)) return readMatrixMarket(text, numbers)
  if (isOctaveText(text)) return readOctaveText(text, numbers)
  return /^\s*(\{\s*["}]|\[\s*[[\]{"\d-])/.test(text) ? readJsonText(text) : readTable(text, options, numbers)
}

/** The format is known by the content, and not by the name. */
export function loadFile(path: string, name: string | undefined, options: LoadOptions): Value {
  const content = options.content ?? contentOf(path)
  return at(path, () => {
    const read = readContent(content, options)
    if (!(read instanceof Map) && name === undefined) return read
    const variables: StoredVariables =
      read instanceof Map
        ? read
        : new Map(Object.entries(isRecord(read) ? read : {}).map(([field, value]) => [field, (): Value => value]))
    const names = [...variables.keys()]
    if (name === undefined) {
      const hint = names.length > 1 ? ' (a second argument loads one variable alone)' : ''
      return Object.fromEntries([...variables].map(([key, value]) => [requireFieldName(key), at(key + hint, value)]))
    }
    const known = didYouMean(name, names) || (names.length > 0 ? `; it holds ${names.join(', ')}` : '')
    return at(name, variables.get(name) ?? fail('name', `there is no variable ${name}${known}`))
  })
}
