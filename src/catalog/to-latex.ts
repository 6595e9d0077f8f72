import { isList, isRecord } from '../formats/value'
import { valueLatex } from '../render/latex'
import { derivationLatex } from '../render/latex-derivation'
import type { Value } from '../formats/value'
import type { Explanation } from './explain'
import { readLoose } from './loose-input'

/** A value as LaTeX mathematics, without dollar signs; the result of `explain` as paragraphs and displays. */
export function toLatex(value: unknown): string {
  if (isRecord(value) && isList(value.steps) && isList(value.assumptions) && 'value' in value) {
    const explanation = value as unknown as Explanation<Value>
    return derivationLatex(explanation.steps, explanation.value, explanation.assumptions)
  }
  return valueLatex(readLoose(value))
}
