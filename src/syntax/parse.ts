import { fail, PencilworkError, type Span } from '../core/errors'
import { LIMITS } from '../core/limits'
import { parse, SyntaxError as GrammarError } from './generated/parser.js'
import { isGreek } from './greek'
import { doubtAboutCommas, doubtAboutNumber, plainName, withPlainSigns } from './pasted'
import type { Node, OperationNode, Statement } from './tree'

/** What a generated parser returns when asked to start at an offset and to stop where its rule ends. */
interface Attempt {
  readonly peg$result: unknown
  readonly peg$FAILED: unknown
  readonly peg$currPos: number
  readonly peg$maxFailPos: number
  readonly peg$maxFailExpected: readonly { readonly description?: string; readonly text?: string }[]
}

/** `text` is `typed` with plain signs. */
function parseRule(typed: string, text: string, startRule: string, start: number): { result: unknown; end: number } {
  const refuseNesting = (span: Span): never =>
    fail('limit', `this passes the limit of ${LIMITS.nesting.most} ${LIMITS.nesting.of}`, span)
  const options = {
    startRule,
    peg$library: true,
    peg$currPos: start,
    typed,
    isGreek,
    plainName,
    doubtAboutCommas,
    doubtAboutNumber,
    showsDecimalCommas: (offset: number) => showsDecimalCommas(text, start, offset),
    mostNesting: LIMITS.nesting.most,
    refuse: (message: string, span: Span) => fail('syntax', message, span),
    refuseNesting,
  }
  let attempt: Attempt
  try {
    attempt = (parse as (input: string, settings: object) => Attempt)(text, options)
  } catch (error) {
    if (error instanceof RangeError) refuseNesting({ start, end: start + 1 })
    if (!(error instanceof GrammarError)) throw error
    return fail('syntax', error.message, { start: error.location.start.offset, end: error.location.end.offset })
  }
  if (attempt.peg$result === attempt.peg$FAILED) throw unexpected(text, start, attempt)
  return { result: attempt.peg$result, end: attempt.peg$currPos }
}

/** Whether the formula around an offset has a `{,}` that cannot be grouping thousands. */
function showsDecimalCommas(text: string, start: number, offset: number): boolean {
  const rest = /^[^$]*?(?=\$|\\end|\n\s*\w+\s*=|$)/.exec(text.slice(offset, offset + 2000))![0]
  return /(?<!\d)0\{,\}|\{,\}(\d\d?|\d{4,})(?!\d)/.test(text.slice(Math.max(start, offset - 2000), offset) + rest)
}

function unexpected(
  text: string,
  start: number,
  { peg$maxFailPos: failed, peg$maxFailExpected: expected }: Attempt,
): PencilworkError {
  const [, gap, token] = /^([ \t]*)(\\?\w+|[^\r\n]?)/u.exec(text.slice(failed, failed + 40))!
  const place = failed + gap.length
  const open = innermostOpenBracket(text, start, place)
  if (open !== undefined && (token === '' || startsStatement(text, lineStart(text, place), open))) {
    return new PencilworkError('syntax', `this ${text[open]} is never closed`, { start: open, end: open + 1 })
  }
  const wanted = new Set(expected.map((item) => item.description ?? (item.text ? `'${item.text}'` : 'spaces')))
  for (const vague of ['spaces', 'a statement', 'a name', 'the end of the text', "'='", "':'"]) wanted.delete(vague)
  for (const mark of wanted) if (/^'(.*[\\{]|[A-Za-z0-9.]+')/.test(mark)) wanted.delete(mark)
  const code = token.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')
  const found = token === '' ? 'end of the line' : /\p{C}/u.test(token) ? `character U+${code}` : `'${token}'`
  const hint = hintAt(text, start, place, token)
  const advice = hint ?? (wanted.size > 0 ? `expected ${[...wanted].slice(0, 4).join(' or ')}` : undefined)
  return new PencilworkError('syntax', `unexpected ${found}${advice ? `; ${advice}` : ''}`, {
    start: place,
    end: place + token.length,
  })
}

const HINTS: Readonly<Record<string, string | undefined>> = Object.assign(Object.create(null) as object, {
  '=': 'compare with ==, and assign only to a plain name',
  "'": 'text takes double quotes, and a transpose no space before it',
  '\\right': 'it has no \\left',
  '√': 'write sqrt(...)',
  '±': 'write each of the two values',
  '\ufffd': 'a character was lost when this text was copied or saved',
  '\u00ad': 'this soft hyphen may have been a minus sign',
})

function hintAt(text: string, start: number, place: number, token: string): string | undefined {
  if (/^\d,\d/.test(text.slice(place - 1, place + 2))) return 'a decimal takes a point'
  const before = text.slice(start, place)
  const isLatex = /\$|\\[A-Za-z]/.test(before)
  if (!isLatex && (token.startsWith('\\') || before.endsWith('\\')))
    return 'put LaTeX between dollar signs here, and a space after the \\ of a left division'
  return HINTS[token]
}

function innermostOpenBracket(text: string, start: number, end: number): number | undefined {
  const open: number[] = []
  for (const { 0: mark, index } of text.slice(start, end).matchAll(/"[^"\n]*"|^[ \t]*>.*|[#%].*|[[({\])}]/gm)) {
    if ('[({'.includes(mark)) open.push(start + index)
    else if ('])}'.includes(mark)) open.pop()
  }
  return open.at(-1)
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
}

/** Whether the line at `line` comes after `offset` and can only be the start of a statement. */
function startsStatement(text: string, line: number, offset: number): boolean {
  const opening = /^(\w+[ \t]*=(?!=)|(check|erratum|explain|plot|symbols|assume)\b|##|>)/
  return line > offset && opening.test(text.slice(line, line + 80))
}

/** Where to go on after a faulty statement: the first later line outside its brackets, or that plainly starts a statement. */
function resumeAfter(text: string, start: number): number {
  let depth = 0
  const marks = /"[^"\n]*"|[#%].*|\.\.\.[ \t]*\n|\\begin\b|\\end\b|[[({\])}\n]/g
  marks.lastIndex = start
  for (let match = marks.exec(text); match; match = marks.exec(text)) {
    const [mark] = match
    if (mark === '\\begin' || '[({'.includes(mark)) depth++
    else if (mark === '\\end' || '])}'.includes(mark)) depth--
    else if (mark === '\n' && (depth <= 0 || startsStatement(text, marks.lastIndex, start))) return marks.lastIndex
  }
  return text.length
}

/** A statement that could not be read. */
export interface FaultyStatement {
  readonly kind: 'faulty'
  readonly error: PencilworkError
  readonly span: Span
}

/** One match at a time, since a regular expression's own repetition needs stack for every round. */
function afterGap(text: string, position: number): number {
  const blank = /[\s;]+|%.*|#(?!#).*/y
  for (blank.lastIndex = position; blank.test(text);) position = blank.lastIndex
  return position
}

/** The statements of a worksheet. A faulty one takes its place in the sequence, and reading goes on after it. */
export function* parseWorksheet(typed: string): Generator<Statement | FaultyStatement> {
  const text = withPlainSigns(typed)
  for (let position = 0; position < text.length;) {
    const start = afterGap(text, position)
    try {
      const { result, end } = parseRule(typed, text, 'Statement', start)
      position = end
      if (result !== null) yield result as Statement
    } catch (error) {
      if (!(error instanceof PencilworkError)) throw error
      position = resumeAfter(text, start)
      yield { kind: 'faulty', error, span: { start, end: position } }
    }
  }
}

/** One expression, or several separated by commas. */
export function parseExpressions(text: string): Node[] {
  return parseRule(text, withPlainSigns(text), 'LoneExpression', 0).result as Node[]
}

export function parseOperations(text: string): OperationNode[] {
  return parseRule(text, withPlainSigns(text), 'Operations', 0).result as OperationNode[]
}
