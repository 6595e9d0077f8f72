/** A worksheet's entries as a document. */
import { Condition } from '../algebra/conditions'
import { Rational } from '../algebra/rational'
import { Scalar } from '../algebra/scalar'
import { decimalExponent } from '../algebra/decimal-text'
import { constantNamed } from '../catalog/evaluate'
import { symbolsIn, type Value } from '../formats/value'
import { Matrix } from '../linalg/matrix'
import { type Block, type Inline, math, paragraph, withFormulas } from '../render/document/blocks'
import { derivationBlocks, type ReportStyle } from '../render/document/derivation'
import { brokenLines, type Named, packed } from '../render/document/layout'
import { reasonInlines } from '../render/document/reasons'
import { conditionBlocks, valueBlocks } from '../render/document/value-blocks'
import { nameLatex } from '../render/latex/expression'
import { syntaxPieces } from '../render/latex/syntax'
import { isKnownMathematics } from '../render/latex/user-text'
import { holdsRounded } from '../render/latex/values'
import { widthOf } from '../render/latex/width'
import { Model } from '../systems/model'
import { childrenOf, type Node } from '../syntax/tree'
import { MOST_DIFFERENCES_SHOWN, outcomeText, shortened, Tally } from './messages'
import type { Entry } from './session'

const MOST_TYPESET_CHARACTERS = 1200
const MOST_JOINED_WIDTH = 15

function words(text: string): Inline[] {
  return withFormulas(text, isKnownMathematics)
}

function strong(text: string): Inline {
  return { kind: 'strong', text }
}

/** The title and its prose, the summary of claims, and then every entry. */
export function reportBlocks(entries: readonly Entry[], style: ReportStyle): Block[] {
  const merged: Entry[] = []
  for (const [k, entry] of entries.entries()) {
    const continues =
      entry.kind === 'prose' && entry.text && entries[k - 1]?.kind === 'prose' && entries[k - 1].line + 1 === entry.line
    merged.push(continues ? { ...entry, text: `${merged.pop()!.text} ${entry.text}` } : entry)
  }
  const opening = merged[0]?.kind !== 'heading' ? 0 : merged[1]?.kind === 'prose' ? 2 : 1
  const blocks = (part: readonly Entry[]): Block[] =>
    part.flatMap((entry, k) =>
      isPlainData(entry) && isPlainData(part[k - 1])
        ? []
        : isPlainData(entry)
          ? dataBlocks(part.slice(k), style)
          : entryBlocks(entry, style),
    )
  const shown = merged.filter(
    (entry) =>
      entry.failure ??
      !(entry.kind === 'symbols' || (entry.hidden && !entry.assumptions?.length && !isDefinition(entry))),
  )
  return [
    ...blocks(shown.slice(0, opening)),
    ...summaryBlocks(entries),
    ...withDefinitionsJoined(blocks(shown.slice(opening))),
  ]
}

/** Short definitions in a row make one sentence. */
function withDefinitionsJoined(blocks: readonly Block[]): Block[] {
  const contentOf = (block?: Block): readonly Inline[] | undefined =>
    block?.kind === 'paragraph' && block.content[0] === 'Let ' && block.content.at(-1) === '.'
      ? block.content
      : undefined
  const joined: Block[] = []
  for (const block of blocks) {
    const [earlier, own] = [contentOf(joined.at(-1)), contentOf(block)]
    const isShort = own?.every((part) => typeof part === 'string' || widthOf(part.text) < MOST_JOINED_WIDTH)
    if (earlier && own && isShort) joined.splice(-1, 1, paragraph(...earlier.slice(0, -1), '; ', ...own.slice(1)))
    else joined.push(block)
  }
  return joined
}

function summaryBlocks(entries: readonly Entry[]): Block[] {
  const claims = entries.filter((entry) => entry.ok !== undefined || entry.failure)
  if (claims.length === 0) return []
  const tally = new Tally()
  for (const claim of claims) tally.add(claim)
  const listed = (title: string, tone: 'erratum' | 'fails', chosen: readonly Entry[]): Block[] => {
    const names = chosen.flatMap((claim, k) => [
      ...words(claim.label ?? `line ${claim.line}`),
      k < chosen.length - 1 ? '; ' : '.',
    ])
    return chosen.length === 0 ? [] : [{ kind: 'paragraph', tone, content: [strong(title), ' ', ...names] }]
  }
  return [
    paragraph(strong('Summary.'), ` ${tally.toString()}.`),
    ...listed(
      'Errata:',
      'erratum',
      claims.filter(({ kind, ok }) => ok && kind === 'erratum'),
    ),
    ...listed(
      'Not as stated:',
      'fails',
      claims.filter(({ ok }) => !ok),
    ),
  ]
}

/** Numbers and matrices that are typed out stand side by side. */
function isPlainData(entry: Entry | undefined): boolean {
  return (
    entry?.kind === 'assign' &&
    !entry.failure &&
    !entry.hidden &&
    !entry.assumptions?.length &&
    (entry.value instanceof Scalar || entry.value instanceof Matrix)
  )
}

/** Whether an expression does more than spell a value out. */
function isComputed(node: Node, value: Value): boolean {
  if (node.kind === 'name') return constantNamed(node.name) === undefined && !symbolsIn(value).includes(node.name)
  const spells =
    node.kind !== 'call' || ['diag', 'eye', 'zeros', 'ones', 'sqrt', 'exp', 'sin', 'cos'].includes(node.name)
  return !spells || childrenOf(node).some((child) => isComputed(child, value))
}

/** A short formula stands between a name and its value. */
function assignment({ name, node, text, value, isTypedDecimal }: Entry, { width }: ReportStyle): Named {
  const isPlain = value instanceof Scalar || value instanceof Matrix
  const formula = isPlain && text.length < 80 && isComputed(node!, value) ? syntaxPieces(node!).join(' ') : ''
  return {
    name: nameLatex(name!) + (formula && widthOf(formula) < width / 3 ? ` = ${formula}` : ''),
    value,
    style: { asTyped: isTypedDecimal },
  }
}

/** A hidden value that is computed is still defined, so that the reader knows its name. */
function isDefinition({ kind, hidden, node, text, value }: Entry): boolean {
  return kind === 'assign' && hidden === true && text.length <= MOST_TYPESET_CHARACTERS && isComputed(node!, value!)
}

function dataBlocks(from: readonly Entry[], style: ReportStyle): Block[] {
  const end = from.findIndex((entry) => !isPlainData(entry))
  return valueBlocks(
    from.slice(0, end < 0 ? undefined : end).map((entry) => assignment(entry, style)),
    style,
  )
}

/** A paragraph around the entry's expression: in the line if it is short, displayed if it can be broken to fit, else as typed. */
function aroundExpression(
  { name, node, text }: Entry,
  before: readonly Inline[],
  after: string,
  { width }: ReportStyle,
  tone?: 'holds' | 'erratum' | 'fails',
): Block[] {
  const pieces =
    text.length <= MOST_TYPESET_CHARACTERS
      ? [...(name ? [`${nameLatex(name)} =`] : []), ...syntaxPieces(node!)]
      : undefined
  const line = (...content: Inline[]): Block => ({ kind: 'paragraph', tone, content: [...before, ...content] })
  if (!pieces || pieces.some((piece) => widthOf(piece) > width - 2))
    return [line({ kind: 'code', text: shortened(name ? `${name} = ${text}` : text, 400) }, after)]
  const latex = pieces.join(' ')
  const opening =
    0.55 * before.reduce((length, part) => length + (typeof part === 'string' ? part : part.text).length, 0)
  if (widthOf(latex) < Math.max(0.5 * width, width - opening - 2) && !latex.includes('\\\\'))
    return [line(math(latex), after)]
  const display: Block = {
    kind: 'display',
    latex: brokenLines(packed(pieces, widthOf(latex) <= width ? Infinity : width - 2)),
  }
  return [line(), display, ...(after.length > 1 ? [paragraph(after.trim())] : [])]
}

export function entryBlocks(entry: Entry, style: ReportStyle): Block[] {
  const { kind, text, value, failure } = entry
  if (failure) {
    const place: Inline = { kind: 'code', text: shortened(failure.lineText, 200) }
    return [
      {
        kind: 'paragraph',
        tone: 'fails',
        content: [strong(`Error in line ${failure.line}:`), ` ${failure.message}, in `, place, '.'],
      },
    ]
  }
  const assumed = (opening = 'This assumes'): Block[] => conditionBlocks(opening, entry.assumptions ?? [], style)
  const spellsModel =
    value instanceof Model &&
    entry.node?.kind === 'call' &&
    [value.type, 'ss', 'dss'].includes(entry.node.name) &&
    /\[.*;/s.test(text)
  if (isDefinition(entry) && spellsModel) return [...valueBlocks([assignment(entry, style)], style), ...assumed()]
  if (isDefinition(entry)) return [...aroundExpression(entry, ['Let '], '.', style), ...assumed()]
  if (entry.hidden) return assumed(`${entry.name ? `The value of ${entry.name}` : 'A hidden value'} assumes`)
  switch (kind) {
    case 'heading':
      return [{ kind, level: entry.level!, content: words(text) }]
    case 'prose':
      return text ? [paragraph(...words(text))] : []
    case 'symbols':
      return []
    case 'assume':
      return conditionBlocks('Assume', [value as Condition], style)
    case 'assign':
      return [...valueBlocks([assignment(entry, style)], style), ...assumed()]
    case 'value':
      return [
        ...aroundExpression(entry, ['The value of '], ' is', style),
        ...valueBlocks([{ name: '', value }], style),
        ...assumed(),
      ]
    case 'plot':
      return [{ kind: 'figure', figure: entry.figure! }, ...assumed()]
    case 'explain':
      return [
        ...aroundExpression(entry, [strong('Derivation'), ' of '], '.', style),
        ...derivationBlocks(entry.steps!, value!, entry.assumptions ?? [], style),
      ]
    default:
      return [...claimBlocks(entry, style), ...assumed()]
  }
}

function claimBlocks(entry: Entry, style: ReportStyle): Block[] {
  const { remark, differences = [] } = entry.judgement!
  const tone = !entry.ok ? 'fails' : entry.kind === 'check' ? 'holds' : 'erratum'
  const title: Inline[] = [
    strong(entry.kind === 'check' ? 'Check' : 'Erratum'),
    ...(entry.label ? [' ', ...words(entry.label)] : []),
  ]
  const outcome: Inline = {
    kind: entry.ok ? 'emphasis' : 'strong',
    text: tone === 'erratum' ? 'the printed claim is wrong' : outcomeText(entry),
  }
  const reason = remark
    ? [paragraph(remark.startsWith('likely') ? 'The slip is ' : 'Here ', ...reasonInlines(shortened(remark, 600)), '.')]
    : []
  return [
    ...aroundExpression(entry, [...title, ' — ', outcome, ': '], '.', style, tone),
    ...(differences.length > 0 ? comparisonBlocks(entry, style) : []),
    ...reason,
  ]
}

/** The printed and the right value side by side. If decimals were printed, the right value also has one digit more than they. */
function comparisonBlocks({ judgement }: Entry, style: ReportStyle): Block[] {
  const { sides, differences = [] } = judgement!
  const { computed, printed, tolerance } = sides!
  const unit = tolerance && 'unit' in tolerance && tolerance.unit instanceof Rational ? tolerance.unit : undefined
  const digits = unit ? { decimals: Math.max(0, 1 - decimalExponent(unit)) } : tolerance && { significant: 6 }
  const places = new Set(differences.map(({ place }) => place))
  const isMarked =
    computed instanceof Matrix && computed.entries.length > 1
      ? (i: number, j: number) => places.has(`entry (${i + 1}, ${j + 1})`)
      : undefined
  const pair = (prefix: string, left: unknown, right: unknown): Named[] => [
    {
      name: `\\text{${prefix}printed}`,
      value: right,
      style: /sqrt|root|exp/.test(String(right)) ? digits : { asTyped: tolerance !== undefined },
      isMarked,
    },
    { name: '\\text{computed}', value: left, style: digits, isMarked },
    ...(digits && holdsRounded(left, digits) && !holdsRounded(left, {}) && String(left).length < 120
      ? [{ name: '\\text{exactly}', value: left, isMarked }]
      : []),
  ]
  const wholes = isMarked ?? (differences.length > 1 && !(computed instanceof Condition) && Array.isArray(computed))
  const shown = wholes
    ? [pair('', computed, printed)]
    : differences
        .slice(0, MOST_DIFFERENCES_SHOWN)
        .map(({ place, left, right }) => pair(place && `${place.replace(/[^\w ,()]/g, '')}: `, left, right))
  return shown.flatMap((formulas) => valueBlocks(formulas, style))
}
