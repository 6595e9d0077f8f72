/** Judging the claim of a `check` or an `erratum`. */
import { assumeNonzero } from '../algebra/assumptions'
import { Condition } from '../algebra/conditions'
import { Scalar } from '../algebra/scalar'
import { type Evaluator, locating, type Printed } from '../catalog/evaluate'
import { agreement, type Closeness } from '../catalog/operators/agreement'
import { areIdentical, pairEquality } from '../catalog/operators/comparison'
import { asCondition, truthValue } from '../catalog/operators/convert'
import { type Pair, pairUp } from '../catalog/operators/pairing'
import { isVerdict, type Value } from '../formats/value'
import { inlineText } from '../render/text'
import type { Node } from '../syntax/tree'
import { likelySlip } from './slips'

export type Outcome = Closeness | 'generic' | 'wrong' | 'undecided'

export interface Judgement {
  readonly outcome: Outcome
  /** The two sides, if the claim compares a computed value with a printed one. */
  readonly sides?: Printed
  readonly differences?: readonly Pair[]
  /** A likely slip, or the grounds of a verdict. */
  readonly remark?: string
}

/** From the best outcome to the worst. */
const ORDER: readonly Outcome[] = ['exact', 'generic', 'rounded', 'truncated', 'within', 'undecided', 'wrong']

export function judgeClaim(node: Node, evaluator: Evaluator): Judgement {
  return locating(node, () => {
    if (node.kind === 'binary' && node.operator === 'and') {
      const [first, second] = [node.left, node.right].map((part) => judgeClaim(part, evaluator))
      return ORDER.indexOf(second.outcome) > ORDER.indexOf(first.outcome) ? second : first
    }
    if (node.kind === 'agreement') {
      const sides = evaluator.sidesOf(node)
      return withSlip({ sides, ...agreement(sides.computed, sides.printed, sides.tolerance) })
    }
    if (node.kind !== 'comparison') return judgeTruth(evaluator.valueOf(node))
    const [computed, printed] = node.operands.map((operand) => evaluator.valueOf(operand))
    const [relation, another] = node.relations
    if (another || (relation !== '==' && relation !== '!=')) {
      const judgement = judgeTruth(evaluator.valueOf(node))
      return judgement.outcome === 'wrong' && !another
        ? { ...judgement, remark: `the sides are ${inlineText(computed)} and ${inlineText(printed)}` }
        : judgement
    }
    const equation = judgeEquation({ computed, printed })
    return relation === '==' ? withSlip(equation) : opposite(equation)
  })
}

/** An equation with symbols claims an identity, so it is wrong even if special values satisfy it. */
function judgeEquation(sides: Printed): Judgement {
  const open = pairUp(sides.computed, sides.printed, areIdentical)
    .map((pair) => ({ pair, truth: truthValue(pairEquality(pair)) }))
    .filter(({ truth }) => truth !== true)
  const wrong = open.filter(({ pair, truth }) => truth === false || differenceOf(pair)?.zeroTest() === false)
  if (wrong.length > 0) return { outcome: 'wrong', sides, differences: wrong.map(({ pair }) => pair) }
  if (open.length === 0) return { outcome: 'exact', sides }
  const isApproximate = open.some(({ pair }) => differenceOf(pair)?.kind === 'approximate')
  const remark = isApproximate
    ? 'an approximate value never passes as exact; compare with ~~'
    : 'equality could be neither proved nor refuted'
  return { outcome: 'undecided', sides, differences: open.map(({ pair }) => pair), remark }
}

function differenceOf({ left, right }: Pair): Scalar | undefined {
  return left instanceof Scalar && right instanceof Scalar ? left.subtract(right) : undefined
}

function opposite({ outcome, differences = [] }: Judgement): Judgement {
  if (outcome === 'undecided') return { outcome, remark: 'the sides could not be told apart' }
  if (outcome !== 'wrong') return { outcome: 'wrong', remark: 'the sides are equal' }
  if (!differences.some((pair) => truthValue(pairEquality(pair)) === false))
    assumeNonzero(differenceOf(differences[0])!)
  return { outcome: 'exact' }
}

function withSlip(judgement: Judgement): Judgement {
  const { outcome, sides, differences = [] } = judgement
  if (outcome === 'undecided' && !judgement.remark)
    return { ...judgement, remark: 'the value is not known closely enough; try within' }
  return outcome === 'wrong' ? { ...judgement, remark: likelySlip(sides!, differences) } : judgement
}

function judgeTruth(value: Value): Judgement {
  const truth = truthValue(asCondition(value))
  const reason = isVerdict(value) ? value.reason : undefined
  if (!(truth instanceof Condition)) return truth ? { outcome: 'exact' } : { outcome: 'wrong', remark: reason }
  return { outcome: 'undecided', remark: reason ?? truth.undecidedReason() ?? `it holds only when ${truth.toString()}` }
}
