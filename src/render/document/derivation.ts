import type { Condition } from '../../algebra/conditions'
import { GIVEN, type Step } from '../../core/steps'
import { fieldsOf, type Value } from '../../formats/value'
import { Model } from '../../systems/model'
import { type Detail, stepsAt } from '../detail'
import { type Block, math, paragraph, withFormulas } from './blocks'
import type { PageStyle } from './layout'
import { conditionBlocks, valueBlocks } from './value-blocks'

export interface ReportStyle extends PageStyle {
  readonly detail: Detail
}

/** The width of the report's own page, and of a standard article, into which a fragment may go. */
export const WIDTHS = { document: 44, fragment: 33.5 }

const INDENT = 2.6

/** What is given opens with its model, if it has one. */
function stepBlocks({ text, values }: Step, style: PageStyle): Block[] {
  const [first, ...rest] = values
  if (text !== GIVEN || !(first?.value instanceof Model))
    return [paragraph(...withFormulas(text)), ...valueBlocks(values, style)]
  const others = rest.length > 0 ? [paragraph('and'), ...valueBlocks(rest, style)] : []
  return [
    paragraph('Given is the system ', math(first.name), ':'),
    ...valueBlocks([{ ...first, name: '' }], style),
    ...others,
  ]
}

/** The steps as a numbered list, then the result and what it assumes. */
export function derivationBlocks(
  steps: readonly Step[],
  value: Value,
  assumptions: readonly Condition[],
  style: ReportStyle,
): Block[] {
  const inner = { ...style, width: style.width - INDENT }
  const items = stepsAt(steps, style.detail).map((step) => stepBlocks(step, inner))
  const isTold = !(value instanceof Model) && fieldsOf(value)?.reason !== undefined
  return [
    ...(items.length > 0 ? [{ kind: 'steps', items } as const] : []),
    ...(isTold ? [] : [paragraph('The result is')]),
    ...valueBlocks([{ name: '', value }], style),
    ...conditionBlocks('This assumes', assumptions, style),
  ]
}
