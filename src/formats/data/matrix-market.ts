/** The Matrix Market format (Boisvert, Pozo and Remington, 1996). */
import { ONE } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { fail } from '../../core/errors'
import type { Matrix } from '../../linalg/matrix'
import { at, complexOf, countOf, decimalOf, type NumberReading, SparseEntries } from './numbers'

const BANNER =
  /^%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|complex|pattern)\s+(general|symmetric|skew-symmetric|hermitian)$/

export function isMatrixMarket(text: string): boolean {
  return /^\s*%%?MatrixMarket/i.test(text)
}

export function readMatrixMarket(text: string, numbers: NumberReading): Matrix {
  const [banner, ...rest] = text
    .split('\n')
    .map((line, k) => ({ place: `line ${k + 1}`, words: line.trim().split(/\s+/) }))
    .filter(({ words }) => words[0] !== '')
  const [, layout, field, symmetry] =
    BANNER.exec(banner.words.join(' ').toLowerCase()) ??
    fail('file', 'the first line must be like "%%MatrixMarket matrix coordinate real general"')
  const [size, ...lines] = rest.filter(({ words }) => !words[0].startsWith('%'))
  const isDense = layout === 'array'
  if (size?.words.length !== (isDense ? 2 : 3) || (isDense && field === 'pattern'))
    fail('file', 'the line of sizes is missing, or does not fit the first line')
  const [rows, columns, listed] = size.words.map((word) => countOf(word, 'a size'))
  if (symmetry !== 'general' && rows !== columns) fail('file', `a ${symmetry} matrix must be square`)
  const entries = new SparseEntries(rows, columns)
  const isSkew = symmetry === 'skew-symmetric'
  const firstRow = (column: number): number => (symmetry === 'general' ? 0 : column + Number(isSkew))
  const expected = listed ?? (symmetry === 'general' ? rows * columns : (rows * (isSkew ? rows - 1 : rows + 1)) / 2)
  if (lines.length !== expected) fail('file', `${expected} entries are announced, but ${lines.length} follow`)

  const mirrored = (value: Scalar): Scalar =>
    isSkew ? value.negate() : symmetry === 'hermitian' ? value.conjugate() : value
  const width = (isDense ? 0 : 2) + (field === 'pattern' ? 0 : field === 'complex' ? 2 : 1)
  let [row, column] = [firstRow(0) - 1, 0]
  for (const { place, words } of lines) {
    at(place, () => {
      if (words.length !== width) fail('file', `an entry has ${width} numbers here, and not ${words.length}`)
      if (!isDense) [row, column] = words.slice(0, 2).map((word) => countOf(word, 'an index') - 1)
      else if (++row === rows) row = firstRow(++column)
      const [re = ONE, im] = words.slice(isDense ? 0 : 2).map((word) => decimalOf(word, numbers))
      const value = im ? complexOf(re, im) : re
      entries.set(row, column, value)
      if (symmetry === 'general') return
      if (row !== column) entries.set(column, row, mirrored(value))
      else if (!value.equals(mirrored(value))) fail('file', `this diagonal entry does not fit a ${symmetry} matrix`)
    })
  }
  return entries.toMatrix()
}
