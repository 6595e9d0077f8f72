/** The standard systems on which decoupling laws are found. */
import { ONE, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { stack } from '../../linalg/blocks'
import { rank } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { spectralSplit } from '../../pencil/spectral-split'
import { normalized, sampledPlant } from '../../systems/sampled-loop'
import { System } from '../../systems/system'
import { type Channel, type RowStructure, rowStructure } from './channels'

/** A standard system whose state feedbacks are feedbacks of the plant. */
export interface StandIn extends RowStructure {
  readonly standard: System
  /** The decoupling indices d_i. Channel i takes degrees[i] poles. */
  readonly indices: number[]
  /** The numerator that channel i has when it keeps none of the plant's other zeros. */
  leastNumerator(output: number): Univariate
  /** What the standard system must do so that the plant's channel is the given one. */
  translate(channel: Channel, output: number): Channel
  /** The plant's gains for a feedback u = -K x of the standard system. */
  gains(K: Matrix): { K: Matrix; Kd: Matrix }
}

/**
 * (Abar, Bbar, C, D) with Abar = M (E + h/2 A), Bbar = h M B and M = (E - h/2 A)^-1. Its state is (1 - h s/2) x, and
 * its variable is z = (1 + h s/2)/(1 - h s/2) (M. Chaabane, Pole assignment and decoupling of descriptor systems).
 */
export function bilinearTransform({ E, A, B, C, D }: System, step: Scalar, recorder?: Recorder): System {
  const transformed =
    normalized(sampledPlant(new System({ E, A, B, C, D }), { step, method: 'tustin' })) ??
    fail(
      'undefined',
      `E - step/2*A is singular, since 2/step = ${rational(2).divide(step).toString()} is an eigenvalue; take another step`,
    )
  recorder?.note('With $M = (E - (h/2) A)^{-1}$, the bilinear transformation gives a standard pair.', {
    h: step,
    '\\bar{A} = M (E + (h/2) A)': transformed.A,
    '\\bar{B} = h M B': transformed.B,
  })
  return transformed
}

/** For u = -K (x - h/2 Dx) + G v. An output with feedthrough stands as twice its value, in the transformed state. */
export function derivativeStandIn(system: System, step: Scalar, recorder?: Recorder): StandIn {
  const pair = bilinearTransform(system, step, recorder)
  const { A, B, C, D } = pair
  const direct = range(C.rows).map((output) => rank(D.selectRows([output])) > 0)
  const byRow = (ifDirect: Matrix, otherwise: Matrix): Matrix =>
    stack(...direct.map((isDirect, output) => (isDirect ? ifDirect : otherwise).selectRows([output])))
  const standard = pair.with({ C: byRow(C.multiply(A).add(C), C), D: byRow(C.multiply(B).add(D).add(D), D) })
  const structure = rowStructure(standard)
  const indices = structure.degrees.map((degree, output) => (direct[output] ? degree : degree - 1))
  const half = step.divide(rational(2))
  const factor = [ONE, half.negate()]
  return {
    standard,
    ...structure,
    indices,
    leastNumerator: (output) => range(indices[output]).reduce<Univariate>((power) => U.multiply(power, factor), [ONE]),
    translate({ numerator, denominator }, output) {
      const top = U.multiply(numerator, direct[output] ? [rational(2)] : factor)
      const degree = Math.max(U.degree(top), U.degree(denominator))
      const inZ = (p: Univariate): Univariate => U.composeQuotient(p, [ONE.negate(), ONE], [half, half], degree)
      return { numerator: inZ(top), denominator: inZ(denominator) }
    },
    gains: (K) => ({ K, Kd: K.scale(half.negate()) }),
  }
}

/** For u = -K x + G v. With a singular E only the dynamic part is fed back; undefined if the plant is improper. */
export function stateStandIn(system: System, recorder?: Recorder): StandIn | undefined {
  const explicit = normalized(system)
  const part = explicit ? { standard: explicit, projector: Matrix.identity(system.A.rows) } : dynamicPart(system)
  if (!part) return undefined
  const { standard, projector } = part
  if (!system.E.isIdentity()) {
    const action = explicit ? 'Multiply the equation by $E^{-1}$.' : 'Take the dynamic part $P_r x$ as the state.'
    recorder?.note(action, { A: standard.A, B: standard.B, C: standard.C, D: standard.D })
  }
  const structure = rowStructure(standard)
  return {
    standard,
    ...structure,
    indices: structure.degrees.map((degree) => degree - 1),
    leastNumerator: () => [ONE],
    translate: (channel) => channel,
    gains: (K) => ({ K: K.multiply(projector), Kd: Matrix.zeros(K.rows, K.columns) }),
  }
}

function dynamicPart(system: System): { standard: System; projector: Matrix } | undefined {
  const { Pr, Af, Bf, K } = spectralSplit(system, system.B)
  const [direct, ...improper] = K.map((term) => system.C.multiply(term))
  if (improper.some((term) => rank(term) > 0)) return undefined
  const standard = system.with({ E: undefined, A: Af, B: Bf, C: system.C.multiply(Pr), D: system.D.add(direct) })
  return { standard, projector: Pr }
}
