/** The weights of a quadratic cost. */
import { assumeCondition } from '../../algebra/assumptions'
import { fail } from '../../core/errors'
import { fromBlocks } from '../../linalg/blocks'
import { type Definiteness, definiteWhen } from '../../linalg/definiteness'
import { Matrix } from '../../linalg/matrix'
import { checkGain } from '../../systems/closed-loop'
import type { System } from '../../systems/system'

/** The cost is the sum or the integral of x'Qx + 2 x'Su + u'Ru. */
export interface Weights {
  readonly Q: Matrix
  readonly R: Matrix
  readonly S: Matrix
}

/** A symmetric matrix of the given size; a number stands for that multiple of the identity. */
export function symmetricWeight(name: string, given: Matrix | undefined, size: number): Matrix {
  if (!given) return Matrix.identity(size)
  const weight = given.entries.length === 1 ? Matrix.identity(size).scale(given.get(0, 0)) : given
  checkGain(name, weight, size, size)
  if (weight.entries.some((entry) => entry.isReal() === false)) fail('argument', `${name} must be real`)
  if (weight.subtract(weight.transpose()).zeroTest() === false) fail('argument', `${name} must be symmetric`)
  return weight
}

/** With symbols the condition is assumed. Approximate entries are refused only if they are proved to fail. */
export function requireDefinite(name: string, M: Matrix, kind: Definiteness): void {
  const condition = definiteWhen(M, kind)
  if (condition.truth() === false) fail('argument', `${name} must be positive ${kind}`)
  if (M.symbols().length > 0) assumeCondition(condition)
}

export function jointWeight({ Q, R, S }: Weights): Matrix {
  return fromBlocks([
    [Q, S],
    [S.transpose(), R],
  ])
}

/** The checked weights of a regulator. In discrete time R may be singular. */
export function regulatorWeights({ B, time }: System, given: Partial<Weights>): Weights {
  const [Q, R] = [symmetricWeight('Q', given.Q, B.rows), symmetricWeight('R', given.R, B.columns)]
  const S = checkGain('S', given.S ?? Matrix.zeros(B.rows, B.columns), B.rows, B.columns)
  requireDefinite('Q', Q, 'semidefinite')
  requireDefinite('R', R, time === 'continuous' ? 'definite' : 'semidefinite')
  if (given.S) requireDefinite("[Q S; S' R]", jointWeight({ Q, R, S }), 'semidefinite')
  return { Q, R, S }
}
