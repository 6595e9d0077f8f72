/** Guesses at how a wrong claim came about. A guess is offered only if it accounts for every difference. */
import { rational } from '../algebra/rational'
import { Scalar } from '../algebra/scalar'
import type { Printed } from '../catalog/evaluate'
import { agreement } from '../catalog/operators/agreement'
import { tryMatrix } from '../catalog/operators/convert'
import type { Pair } from '../catalog/operators/pairing'
import { range } from '../core/arrays'
import { attempt } from '../core/errors'
import type { Value } from '../formats/value'

export function likelySlip(
  { computed, printed, tolerance }: Printed,
  differences: readonly Pair[],
): string | undefined {
  const M = tryMatrix(computed)
  const pairs = differences.filter(
    (pair): pair is Pair<Scalar> => pair.left instanceof Scalar && pair.right instanceof Scalar,
  )
  if (pairs.length < differences.length) return undefined
  const fits = (value: Value, claim = printed): boolean => {
    const outcome = attempt(['shape', 'argument'], () => agreement(value, claim, tolerance).outcome)
    return outcome !== undefined && outcome !== 'wrong' && outcome !== 'undecided'
  }
  const factors = [rational(-1), ...plausibleFactors(pairs[0])]
  const scaled = (factor: Scalar): string =>
    factor === factors[0] ? 'a wrong sign' : `an extra factor of ${factor.toString()}`

  if (M && M.entries.length > 1) {
    const overall = factors.find((factor) => fits(M.scale(factor)))
    if (overall) return `likely ${scaled(overall)} throughout`
    if (fits(M.transpose())) return 'likely transposed'
    const [rows, columns] = [range(M.rows), range(M.columns)]
    const reversals = [
      M.selectRows(rows.toReversed()),
      M.selectColumns(columns.toReversed()),
      M.select(rows.toReversed(), columns.toReversed()),
    ]
    if (reversals.some((reversed) => fits(reversed))) return 'likely in reversed order'
  }
  const local = factors.find((factor) => pairs.every(({ left, right }) => fits(left.multiply(factor), right)))
  return local && `likely ${scaled(local)}`
}

/** Simple factors near the ratio of a printed entry to the computed one. */
function plausibleFactors({ left, right }: Pair<Scalar>): Scalar[] {
  if (left.zeroTest() !== false || right.zeroTest() !== false) return []
  const ratio = right.divide(left)
  if (ratio.sign() === null) return []
  const size = Math.abs(ratio.toNumber())
  if (!(size > 1e-15 && size < 1e15)) return []
  const whole = size > 1 ? rational(Math.round(size)) : rational(1, Math.round(1 / size))
  const candidates = [rational(10).power(Math.round(Math.log10(size))), ...(size < 12.5 && size > 0.08 ? [whole] : [])]
  return candidates
    .map((factor) => factor.multiply(rational(ratio.sign()!)))
    .filter((factor) => factor.abs().compare(rational(1)) !== 0)
}
