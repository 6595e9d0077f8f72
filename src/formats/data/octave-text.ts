/** The text format of Octave's `save`. */
import { ONE, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import { enforceLimit } from '../../core/limits'
import { Matrix } from '../../linalg/matrix'
import type { Value } from '../value'
import {
  at,
  complexOf,
  countOf,
  decimalOf,
  matrixByColumns,
  type NumberReading,
  requireFieldName,
  requireSize,
  SparseEntries,
  type StoredVariables,
  unreadableKind,
} from './numbers'

/** What stands between one `# name:` and the next. The parts of a cell or a structure are the blocks after it. */
interface Block {
  readonly name: string
  readonly keys: ReadonlyMap<string, string>
  readonly lines: readonly string[]
}

const KEY = /^[#%] (type|rows|columns|ndims|nnz|length|elements|orient|size): *(.*)$/

export function isOctaveText(text: string): boolean {
  return /^[#%] name: .*\n[#%] type: /m.test(text.slice(0, 2000))
}

function blocksOf(text: string): Block[] {
  return text
    .split(/^[#%] name: /m)
    .slice(1)
    .map((part) => {
      const [name, ...lines] = part.split('\n')
      const keys = lines.flatMap(
        (line) =>
          KEY.exec(line)
            ?.slice(1, 3)
            .map((word) => word.trim()) ?? [],
      )
      return {
        name: name.trim(),
        keys: new Map(range(keys.length / 2).map((k) => [keys[2 * k], keys[2 * k + 1]])),
        lines: lines.filter((line) => !KEY.test(line)),
      }
    })
}

function wordsOf({ lines }: Block): string[] {
  return lines.flatMap((line) => (/^[#%]/.test(line) ? [] : (line.match(/\S+/g) ?? [])))
}

/** The extents of a block, and its words after them. */
function shapeOf(block: Block): { size: number[]; words: string[] } {
  const words = wordsOf(block)
  const key = (name: string): number => countOf(block.keys.get(name), `"${name}"`)
  const size = block.keys.has('ndims')
    ? words.splice(0, key('ndims')).map((word) => countOf(word, 'a size'))
    : (block.keys.has('size') ? ['size', 'size'] : ['rows', 'columns']).map(key)
  if (size.length < 2) fail('file', 'the size is missing')
  for (const extent of size) enforceLimit('dimension', extent)
  return { size, words }
}

function requireCount(words: readonly string[], count: number): void {
  if (words.length !== count) fail('file', `${count} numbers are announced, but ${words.length} follow`)
}

function leafOf(block: Block, type: string, numbers: NumberReading): Value {
  const real = (word: string): Scalar =>
    type.startsWith('float') && /\d$/.test(word) ? numbers.single(Math.fround(Number(word))) : decimalOf(word, numbers)
  const entry = (word: string): Scalar => {
    const [, re, im] = /^\(([^,]*),([^,]*)\)$/.exec(word) ?? []
    return im === undefined ? real(word) : complexOf(real(re), real(im))
  }
  if (/^(sq_|null_(sq_)?)?string$/.test(type)) {
    if (Number(block.keys.get('elements') ?? 2) > 1 && block.keys.has('length')) unreadableKind('text of several rows')
    return block.keys.has('length') ? block.lines.join('\n').replace(/\n+$/, '') : ''
  }
  if (/scalar$|^bool$/.test(type)) return (requireCount(wordsOf(block), 1), Matrix.of(1, 1, wordsOf(block).map(entry)))
  if (/^(double_)?range$/.test(type)) return rangeOf(wordsOf(block).slice(0, 3).map(real))
  if (!/matrix$/.test(type)) unreadableKind(`a value of type "${type}"`)
  const { size, words } = shapeOf(block)
  const [rows, columns, pages, ...more] = size
  if (more.length > 0) unreadableKind(`an array of ${size.length} dimensions`)
  if (/sparse|diagonal|permutation/.test(type)) return sparseOf(block, type, new SparseEntries(rows, columns), entry)
  requireCount(words, rows * columns * (pages ?? 1))
  if (!block.keys.has('ndims')) return Matrix.of(rows, columns, words.map(entry))
  const page = (k: number): Matrix =>
    matrixByColumns(rows, columns, (place) => entry(words[k * rows * columns + place]))
  return pages === undefined ? page(0) : range(pages).map(page)
}

function sparseOf(block: Block, type: string, entries: SparseEntries, entry: (word: string) => Scalar): Matrix {
  const { size, words } = shapeOf(block)
  const isSparse = type.includes('sparse')
  requireCount(words, isSparse ? 3 * countOf(block.keys.get('nnz'), '"nnz"') : Math.min(...size))
  const index = (k: number): number => countOf(words[k], 'an index') - 1
  for (let k = 0; k < words.length; k += isSparse ? 3 : 1) {
    if (isSparse) entries.set(index(k), index(k + 1), entry(words[k + 2]))
    else if (type.includes('diagonal')) entries.set(k, k, entry(words[k]))
    else if (block.keys.get('orient') === 'c') entries.set(index(k), k, ONE)
    else entries.set(k, index(k), ONE)
  }
  return entries.toMatrix()
}

function rangeOf([base, limit, step]: readonly Scalar[]): Matrix {
  if (!step || step.isZero()) fail('file', 'a range needs a base, a limit and a step')
  // Octave allows for rounding at the end of a range.
  const count = Math.max(0, Math.floor(limit.subtract(base).divide(step).toNumber() + 1e-10) + 1)
  requireSize(1, count)
  let offset: Scalar = ZERO.subtract(step)
  return Matrix.build(1, count, () => base.add((offset = offset.add(step))))
}

/** Takes the next block with all its parts off a stack, and returns how to read them. */
function take(pending: Block[], numbers: NumberReading, depth: number): [name: string, read: () => Value] {
  enforceLimit('nesting', depth)
  const block = pending.pop() ?? fail('file', 'the file is cut short')
  const type = (block.keys.get('type') ?? '').replace(/^global /, '')
  const parts = (count: number): [string, () => Value][] => {
    if (count > pending.length) fail('file', 'the file is cut short')
    return range(count).map(() => take(pending, numbers, depth + 1))
  }
  if (type === 'cell') {
    const { size } = shapeOf(block)
    const cells = parts(size.reduce((product, extent) => product * extent))
    const isTable = size.filter((extent) => extent > 1).length > 1
    return [block.name, () => (isTable ? unreadableKind('a table of cells') : cells.map(([, read]) => read()))]
  }
  if (!/^(scalar struct|struct|class|function handle)$/.test(type))
    return [block.name, () => leafOf(block, type, numbers)]
  const fields = parts(countOf(block.keys.get('length') ?? '0', '"length"'))
  const read = (): Value => {
    if (type !== 'scalar struct') unreadableKind(type === 'struct' ? 'an array of structures' : `a ${type} value`)
    return Object.fromEntries(fields.map(([name, field]) => [requireFieldName(name), at(name, field)]))
  }
  return [block.name, read]
}

export function readOctaveText(text: string, numbers: NumberReading): StoredVariables {
  const pending = blocksOf(text).reverse()
  const variables: StoredVariables = new Map()
  while (pending.length > 0) variables.set(...take(pending, numbers, 0))
  return variables
}
