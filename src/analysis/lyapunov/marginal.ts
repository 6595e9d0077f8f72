import { withoutAssumptions } from '../../algebra/assumptions'
import { Condition } from '../../algebra/conditions'
import { ONE, ZERO } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import { decide, type Finding, type Verdict } from '../../algebra/verdict'
import type { Recorder } from '../../core/steps'
import { characteristicPolynomial, pencilDeterminant, polynomialAt } from '../../linalg/determinant'
import { solve } from '../../linalg/echelon'
import { image } from '../../linalg/subspaces'
import { requireSquarePencil } from '../../pencil/pencil'
import { weierstrassForm } from '../../pencil/weierstrass'
import { Disk, HalfPlane } from '../../spectrum/region'
import { countRoots } from '../../spectrum/root-count'
import type { System } from '../../systems/system'
import { stability } from '../stability'
import { requireIntegerOrder } from './projected'

export interface GrowthWitness {
  /** Has a root beyond the edge of the stable region, or one on it that has a Jordan chain. */
  readonly polynomial: Scalar
}

/** Whether every free motion is bounded: no pole lies beyond the edge of the stable region, and those on it are semisimple. */
export function marginalStability(system: System, recorder?: Recorder): Verdict<GrowthWitness> {
  requireIntegerOrder(system)
  requireSquarePencil(system)
  return decide([system], ([special], steps) => judge(special, steps), recorder)
}

function judge(system: System, recorder?: Recorder): Finding<GrowthWitness> {
  const { E, A, time, variable } = system
  if (pencilDeterminant(E, A).length === 0) return { when: false, no: 'the pencil is singular' }
  const { J } = weierstrassForm(system)
  if (J.symbols().length > 0) {
    const open = Condition.undecided('poles on the edge are examined only for numbers')
    return {
      when: withoutAssumptions(() => stability(system)).when?.or(open) ?? open,
      yes: 'it is asymptotically stable',
    }
  }
  const region = time === 'discrete' ? new Disk(ZERO, ONE) : new HalfPlane(ZERO)
  const p = characteristicPolynomial(J)
  const { boundary, outside } = countRoots(p, region)
  recorder?.note(`Of the roots of $p$, ${boundary} lie on the edge of the stable region and ${outside} beyond it.`, {
    p: U.toScalar(p, variable),
  })
  if (outside > 0)
    return { when: false, no: 'a pole lies beyond the stable region', witness: { polynomial: U.toScalar(p, variable) } }
  if (boundary === 0) return { when: true, yes: 'it is asymptotically stable' }

  const chained = image(polynomialAt(U.divide(p, U.gcd(p, U.derivative(p))).quotient, J))
  const defective = characteristicPolynomial(solve(chained, J.multiply(chained)))
  const polynomial = U.toScalar(defective, variable)
  recorder?.note(
    'The square-free part of $p$ annihilates all but the Jordan chains, whose poles are the roots of $d$.',
    {
      d: polynomial,
    },
  )
  return {
    when: countRoots(defective, region).boundary === 0,
    yes: 'no pole lies beyond the stable region, and those on its edge are semisimple',
    no: 'a pole on the edge of the stable region has a Jordan chain',
    witness: { polynomial },
  }
}
