import { fail, PencilworkError, type Span } from '../core/errors'
import { LIMITS } from '../core/limits'
import { parse, SyntaxError as GrammarError } from './generated/parser.js'
import { isGreek } from './greek'
import type { Node, OperationNode, Statement } from './tree'

/** What a generated parser returns when asked to start at an offset and to stop where its rule ends. */
interface Attempt {
  readonly peg$result: unknown
  readonly peg$FAILED: unknown
  readonly peg$currPos: number
  readonly peg$maxFailPos: number
  readonly peg$maxFailExpected: readonly { readonly description?: string; readonly text?: string }[]
}

function parseRule(text: string, startRule: string, start: number): { result: unknown; end: number } {
  const options = {
    startRule,
    peg$library: true,
    peg$currPos: start,
    isGreek,
    mostNesting: LIMITS.nesting.most,
    refuse: (message: string, span: Span) => fail('syntax', message, span),
    refuseNesting: (span: Span) =>
      fail('limit', `this passes the limit of ${LIMITS.nesting.most} ${LIMITS.nesting.of}`, span),
  }
  let attempt: Attempt
  try {
    attempt = (parse as (input: string, settings: object) => Attempt)(text, options)
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error
    return fail('syntax', error.message, { start: error.location.start.offset, end: error.location.end.offset })
  }
  if (attempt.peg$result === attempt.peg$FAILED) throw unexpected(text, start, attempt)
  return { result: attempt.peg$result, end: attempt.peg$currPos }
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
  const found = token === '' ? 'end of the line' : `'${token}'`
  const hint = HINTS[token] ?? (token.startsWith('\\') ? 'put LaTeX between dollar signs here' : undefined)
  const advice = hint ?? (wanted.size > 0 ? `expected ${[...wanted].slice(0, 4).join(' or ')}` : undefined)
  return new PencilworkError('syntax', `unexpected ${found}${advice ? `; ${advice}` : ''}`, {
    start: place,
    end: place + token.length,
  })
}

const HINTS: Readonly<Record<string, string | undefined>> = Object.assign(Object.create(null) as object, {
  '=': 'compare with ==, and assign only to a plain name',
  "'": 'text takes double quotes, and a transpose no space before it',
})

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
  const marks = /"[^"\n]*"|[#%].*|\.\.\..*\n|\\begin\b|\\end\b|[[({\])}\n]/g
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

/** The statements of a worksheet. A faulty one takes its place in the sequence, and reading goes on after it. */
export function* parseWorksheet(text: string): Generator<Statement | FaultyStatement> {
  for (let position = 0; position < text.length;) {
    const blank = /(?:[\s;]|%.*|#(?!#).*)*/y
    blank.lastIndex = position
    const start = position + blank.exec(text)![0].length
    try {
      const { result, end } = parseRule(text, 'Statement', start)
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
  return parseRule(text, 'LoneExpression', 0).result as Node[]
}

export function parseOperations(text: string): OperationNode[] {
  return parseRule(text, 'Operations', 0).result as OperationNode[]
}
