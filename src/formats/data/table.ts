/** A matrix from CSV, TSV or columns set apart by spaces. */
import { ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import { fail } from '../../core/errors'
import { Matrix } from '../../linalg/matrix'
import { withPlainSigns } from '../../syntax/pasted'
import { at, complexOf, decimalOf, type NumberReading, quoted, requireSize, UNSIGNED } from './numbers'

export interface TableOptions {
  readonly delimiter?: string
  readonly decimal?: '.' | ','
  /** Lines to leave out at the top. */
  readonly skip?: number
  /** Whether the first column holds the names of the rows. */
  readonly labels?: boolean
}

interface Row {
  readonly line: number
  readonly cells: readonly string[]
}

/** What programs write for a number that they do not have. */
const NO_NUMBER = /^([+-]?(nan|inf(inity)?|∞)|n\/?a|null|true|false|#(n\/a|[a-z/0]+[!?])|#{3,}|-+|\?)$/i

/** Whether a cell was meant as a number, even a faulty one. "2024 results" is a title. */
function looksNumeric(cell: string): boolean {
  return NO_NUMBER.test(cell) || (/^[('$€£]?[+-]?[.,]?\d/.test(cell) && !/\p{L}{3}/u.test(cell))
}

function delimiterOf(lines: readonly string[], decimal: string | undefined): string {
  const data = lines
    .filter((line) =>
      /^[^\p{L}#%]*\d|[,;\t ]"?[+-]?[\d.,]+"?\s*$/u.test(line.slice(0, 200) + line.slice(200).slice(-60)),
    )
    .map((line) => line.replace(/"[^"]*"/g, '0').trim())
  const sample = data.at(-1) ?? ''
  const found = [';', '|'].find((mark) => sample.replace(/;$/, '').includes(mark))
  if (found ?? sample.endsWith(';')) return found ?? (/,.*,/.test(sample) ? ',' : ';')
  if (/[^,\s] *\t/.test(sample)) return '\t'
  if (decimal === ',' || !data.some((line) => line.includes(','))) return ' '
  if (/\d,\d/.test(sample) && /\d +[+-]?\d/.test(sample))
    fail(
      'file',
      `in ${quoted(sample)} the commas may be decimal marks or separators; say decimal = "," if they are marks`,
    )
  return ','
}

/** Quoted cells may hold the delimiter and line breaks. */
function rowsOf(text: string, delimiter: string, firstLine: number): Row[] {
  const mark = delimiter === ' ' ? ' \\t' : delimiter.replace(/[\\\]^-]/, '\\$&')
  const [lead, gap] = delimiter === ' ' ? ['[ \\t]*', '+'] : [' *', '']
  const cell = new RegExp(
    `${lead}(?:"([^"]*(?:""[^"]*)*)" *?(?=[${mark}\\n]|$)|([^${mark}\\n]*))([${mark}]${gap}|\\n|$)`,
    'y',
  )
  const rows: Row[] = []
  let [line, cells] = [firstLine, [] as string[]]
  for (let end = '\n'; end !== '';) {
    const [, enclosed, bare, after] = cell.exec(text)!
    cells.push((enclosed ?? bare).trim())
    line += (enclosed ?? '').split('\n').length - 1
    end = after
    if (end !== '\n' && end !== '') continue
    while (cells.at(-1) === '') cells.pop()
    const isComment = /^[#%]/.test(cells[0]) && !NO_NUMBER.test(cells[0])
    if (cells.length > 0 && !isComment) rows.push({ line, cells })
    requireSize(rows.length - MOST_HEADINGS, cells.length - 1)
    ;[line, cells] = [line + 1, []]
  }
  return rows
}

const MOST_HEADINGS = 100

/** The decimal mark, from a cell that can be read in one way only; else from the custom for this delimiter. */
function decimalMarkOf(rows: readonly Row[], delimiter: string): '.' | ',' {
  const marked = rows.flatMap(({ line, cells }) =>
    cells.filter((cell) => /[.,]/.test(cell)).map((cell) => ({ line, cell })),
  )
  const telling = marked.find(({ cell }) => !/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell))?.cell
  if (telling) {
    const last = /[.,](?=[^.,]*$)/.exec(telling)![0] as '.' | ','
    const isGrouping = /^[+-]?\d{1,3}([.,])\d{3}(\1\d{3})+$/.test(telling)
    return isGrouping === (last === '.') ? ',' : '.'
  }
  const usual = delimiter === ';' ? ',' : '.'
  const doubtful = marked.find(({ cell }) => !cell.includes(usual))
  if (!doubtful) return usual
  const { line, cell } = doubtful
  const readings = `${cell.replace(',', '.')} or ${cell.replace(/[.,]/, '')}`
  return fail('file', `line ${line}: ${cell} may be ${readings}; name the decimal mark with decimal = "." or ","`)
}

const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?$/, ',': /^[+-]?[1-9]\d{0,2}([.' ]\d{3})+(,\d*)?$/ }

const COMPLEX = /* @__PURE__ */ new RegExp(`^\\(?(?:([+-]?${UNSIGNED}) ?(?=[+-]))?([+-]?) ?(${UNSIGNED})[ij]\\)?$`)

function cellValue(cell: string, mark: '.' | ',', takesGroups: boolean, numbers: NumberReading): Scalar {
  if (cell === '') fail('file', 'the cell is empty; write 0 if that is meant')
  const bare = takesGroups && GROUPED[mark].test(cell) ? cell.replace(mark === '.' ? /[,' ]/g : /[.' ]/g, '') : cell
  if (bare.includes(mark === '.' ? ',' : '.')) fail('file', `${quoted(cell)} does not fit the decimal mark "${mark}"`)
  const text = bare.replaceAll(',', '.')
  const [, top, bottom] = /^([+-]?\d+)\/(\d+)$/.exec(text) ?? []
  if (bottom) return decimalOf(top, numbers).divide(decimalOf(bottom, numbers))
  const [, re, sign, im] = (text.length < 200 && COMPLEX.exec(text)) || []
  return im ? complexOf(re ? decimalOf(re, numbers) : ZERO, decimalOf(sign + im, numbers)) : decimalOf(text, numbers)
}

/** Names stand before the rows if the heading leaves their column blank, or repeats them. */
function hasLabels(heading: readonly string[] | undefined, [first, ...rest]: readonly Row[]): boolean {
  if (!heading) return false
  const names = [first, ...rest].map(({ cells }) => cells[0])
  if (heading[0] === '' && heading.length === first.cells.length) return true
  return (
    names.every((name) => name !== '' && !looksNumeric(name)) &&
    (heading.length === first.cells.length - 1 || names.every((name, k) => name === heading[k + 1]))
  )
}

/** Lines without a number above the data are a title or a heading; so is the `,0,1,2` of pandas. */
function isHeading({ cells }: Row, delimiter: string): boolean {
  if (cells[0] === '' && cells.length > 1 && cells.slice(1).every((cell, k) => cell === String(k))) return true
  const isSentence = delimiter === ' ' && /^\p{L}{3}/u.test(cells[0]) && !NO_NUMBER.test(cells[0])
  return !cells.some(looksNumeric) || (isSentence && cells.filter((cell) => /^\p{L}/u.test(cell)).length > 1)
}

/** `0,05` and `1 000` look like two cells, and so does a column of decimal commas under one heading. */
function refuseSplitNumbers(rows: readonly Row[], heading: Row | undefined, delimiter: string): void {
  const pairs = delimiter === ',' && rows.every(({ cells }) => /^-?\d+,\d+$/.test(cells.join()))
  const isColumn = pairs && heading?.cells.length === 1 && heading.line === rows[0].line - 1
  const isPadded = (cell: string, j: number): boolean => j > 0 && (pairs ? /^0\d/ : /^0\d\d(\.\d*)?$/).test(cell)
  const row = rows.find(({ cells }) => isColumn || cells.some(isPadded) || (pairs && cells[0] === '-0'))
  if (!row) return
  const fix = `say delimiter = "${delimiter}" if it separates cells${pairs ? ', or decimal = "," if not' : ''}`
  fail('file', `line ${row.line}: in ${quoted(row.cells.join(delimiter))} one number may look like two; ${fix}`)
}

export function readTable(typed: string, options: TableOptions, numbers: NumberReading): Matrix {
  const lines = withPlainSigns(typed).split('\n')
  const stated = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1]
  const skip = options.skip ?? Number(stated !== undefined)
  const delimiter = options.delimiter ?? stated ?? delimiterOf(lines.slice(skip), options.decimal)
  if (!/^[^\w"\n.+-]$/.test(delimiter)) fail('argument', 'the delimiter must be one sign, such as ";"')
  const all = rowsOf(lines.slice(skip).join('\n'), delimiter, skip + 1)
  const start = all.findIndex((row) => !isHeading(row, delimiter))
  if (start < 0) fail('file', 'there are no rows of numbers')
  const data = all.slice(start)
  if (!(options.delimiter ?? stated) && ', '.includes(delimiter)) refuseSplitNumbers(data, all[start - 1], delimiter)
  const isLabelled = options.labels ?? hasLabels(all[start - 1]?.cells, data)
  let margin = Number(isLabelled)
  while (data.every(({ cells }) => cells[margin] === '')) margin++
  const rows = data.map(({ line, cells }) => ({ line, cells: cells.slice(margin) }))
  const width = rows[0].cells.length
  const heading = all[start - 1]?.cells ?? []
  if (delimiter !== ' ' && heading.length > width + margin && all[start - 1].line === data[0].line - 1)
    fail(
      'file',
      `line ${data[0].line} has fewer cells than the heading above it; skip = ${data[0].line - 1} ignores that`,
    )
  requireSize(rows.length, width)
  const mark = options.decimal ?? decimalMarkOf(rows, delimiter)
  const entries = rows.map(({ line, cells }, k) => {
    const advice = /^\p{L}/u.test(cells[0]) ? ' (labels = true leaves out a first column of names)' : ''
    const hint = k === 0 ? advice || ` (skip = ${line} leaves out this line)` : ''
    const values = cells.map((cell, j) =>
      at(`line ${line}, cell ${j + margin + 1}${j === 0 ? hint : ''}`, () =>
        cellValue(cell, mark, width > 1 || !cell.includes(' '), numbers),
      ),
    )
    if (cells.length !== width)
      fail('file', `line ${line} has ${cells.length} cells, but line ${rows[0].line} has ${width}`)
    return values
  })
  return Matrix.fromRows(entries)
}
