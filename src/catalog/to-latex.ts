import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { isList, isRecord, type Value } from '../formats/value'
import { type Detail, DETAILS } from '../render/detail'
import { derivationBlocks, WIDTHS } from '../render/document/derivation'
import { latexBody } from '../render/document/write-latex'
import { valueLatex } from '../render/latex/values'
import type { Explanation } from './explain'
import { isOwnValue, readLoose } from './loose-input'

export interface LatexOptions {
  /** Show numbers rounded to so many decimal places, and not as fractions. */
  readonly decimals?: number
  /** For a derivation; "full" by default. */
  readonly detail?: Detail
  /** For a derivation, the width of a line in em. The default suits the article class. */
  readonly width?: number
}

/** A value as LaTeX mathematics, without dollar signs; the result of `explain` as paragraphs and displays. */
export function toLatex(
  value: unknown,
  { decimals, detail = 'full', width = WIDTHS.fragment }: LatexOptions = {},
): string {
  if (decimals !== undefined && !(Number.isInteger(decimals) && decimals >= 0))
    fail('argument', 'decimals must be a whole number, 0 or more')
  if (!DETAILS.includes(detail)) fail('argument', 'detail must be "brief" or "full"')
  if (!(width >= 20)) fail('argument', 'width must be 20 or more')
  enforceLimit('decimals', decimals ?? 0)
  if (isRecord(value) && isList(value.steps) && isList(value.assumptions) && 'value' in value) {
    const explanation = value as unknown as Explanation<Value>
    return latexBody(
      derivationBlocks(explanation.steps, explanation.value, explanation.assumptions, { decimals, detail, width }),
    )
  }
  const isResult = isList(value) && value.some(isOwnValue)
  return valueLatex(isResult ? value : readLoose(value), { decimals })
}
