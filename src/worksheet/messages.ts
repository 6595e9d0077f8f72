/** What is said about a worksheet's entries, in plain words. */
import { decimal } from '../algebra/decimal'
import { terminatingText } from '../algebra/decimal-text'
import { Rational } from '../algebra/rational'
import { Scalar } from '../algebra/scalar'
import type { Pair } from '../catalog/operators/pairing'
import type { Value } from '../formats/value'
import { inlineText } from '../render/text'
import type { Entry, Failure } from './session'

const MOST_EXCERPT = 60

export function shortened(text: string, most = MOST_EXCERPT): string {
  const line = text.replace(/\s+/g, ' ')
  return line.length > most ? `${line.slice(0, most - 3)}...` : line
}

/** One line: `file:line:column: message (in: text)`. */
export function failureText({ line, column, message, excerpt, lineText }: Failure, file: string): string {
  return `${file}:${line}:${column}: ${message} (in: ${shortened(excerpt.length > 1 ? excerpt : lineText.trim())})`
}

/** A terminating decimal as such, the way it was most likely printed. */
function printedText(value: Value): string {
  return (value instanceof Rational && terminatingText(value)) || inlineText(value)
}

/** Enough digits of a computed number to set it against a printed one; nothing if it needs none. */
function digitsFor({ left, right }: Pair): Scalar | undefined {
  const isPlain =
    !(left instanceof Scalar) ||
    left.kind === 'approximate' ||
    left.symbols().length > 0 ||
    /^-?\d+$/.test(left.toString())
  return isPlain
    ? undefined
    : decimal(left, Math.min(40, Math.max(6, printedText(right).replace(/^[-0.]+|\D/g, '').length + 2)))
}

export function differenceText(pair: Pair): string {
  const digits = digitsFor(pair)?.toString().replace('≈', ' ≈ ') ?? ''
  return `${pair.place && `${pair.place}: `}printed ${printedText(pair.right)}, computed ${shortened(inlineText(pair.left), 400)}${digits}`
}

export const MOST_DIFFERENCES_SHOWN = 8

/** How a claim came out, in a word or three. */
export function outcomeText({ kind, judgement, ok }: Entry): string {
  if (!judgement) return 'error'
  if (kind === 'check' || judgement.outcome === 'undecided') return judgement.outcome
  return ok ? 'wrong, as the erratum says' : `not an erratum: the claim is ${judgement.outcome}`
}

export class Tally {
  confirmed = 0
  errata = 0
  failed = 0
  errors = 0

  add({ kind, ok, failure }: Entry): void {
    if (failure) this.errors++
    else if (ok === false) this.failed++
    else if (ok) this[kind === 'check' ? 'confirmed' : 'errata']++
  }

  /** 0 when all is as stated, 1 when a claim is not, 2 after any error. */
  exitCode(): number {
    return this.errors > 0 ? 2 : this.failed > 0 ? 1 : 0
  }

  toString(): string {
    const count = (n: number, one: string, many: string): string => `${n} ${n === 1 ? one : many}`
    const parts = [
      count(this.confirmed, 'check holds', 'checks hold'),
      count(this.errata, 'erratum is confirmed', 'errata are confirmed'),
      count(this.failed, 'claim fails', 'claims fail'),
    ]
    return [...parts, ...(this.errors > 0 ? [count(this.errors, 'error', 'errors')] : [])].join(', ')
  }
}
