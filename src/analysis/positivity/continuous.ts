/**
 * Positivity in continuous time, as the invariance of the cone of consistent nonnegative data. This is necessary and
 * sufficient at every index and for every sign of the spectral projector. Where Pr >= 0 it gives the sign conditions of
 * E. Virnik, Analysis of positive descriptor systems, 2008, Theorem 3.8.
 */
import { assumeNonzero, withoutAssumptions } from '../../algebra/assumptions'
import { Condition } from '../../algebra/conditions'
import { extremum } from '../../algebra/order'
import { ONE, rational, ZERO } from '../../algebra/rational'
import { cheapest, complement, range } from '../../core/arrays'
import { attempt } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { stack } from '../../linalg/blocks'
import { strongComponents } from '../../linalg/digraph'
import { Matrix } from '../../linalg/matrix'
import { mMatrixWhen, onesVector } from '../../linalg/matrix-classes'
import { hasSign, signTest } from '../../linalg/signs'
import type { System } from '../../systems/system'
import { departure, trajectoryOf, withDerivatives } from './departure'
import { type PositivityFinding, type PositivityWitness, refutation } from './finding'
import { entryAt, FreeData, type Motion, motionOf, scarcityRemark } from './motion'

export function judgeContinuous(system: System, derivatives: boolean, recorder?: Recorder): PositivityFinding {
  const motion = motionOf(system, recorder)
  if (motion.K.length < 2) return judgeMotion(system, motion, recorder)
  if (derivatives) {
    const finding = judgeMotion(system, motion, recorder)
    const convention = `, where the derivatives of u up to order ${motion.K.length - 1} count as nonnegative too`
    return system.B.columns === 0 ? finding : { ...finding, yes: finding.yes + convention }
  }
  recorder?.note('The derivatives of a nonnegative input take both signs, so $K_j$ must vanish for $j \\ge 1$.')
  const tests = motion.K.slice(1).map((term) => signTest(term, '=='))
  const order = tests.findLastIndex((test) => test.entry) + 1
  if (order > 0) {
    const entry = { matrix: `K_${order}`, ...tests[order - 1].entry! }
    return refutation({ entry }, `, so x[${entry.row}] follows a derivative of u, which may have either sign`)
  }
  const finding = judgeMotion(system, { ...motion, K: motion.K.slice(0, 1) }, recorder)
  return { ...finding, when: Condition.all([finding.when, ...tests.map((test) => test.when)]) }
}

/**
 * The last of u, u', ... can change as fast as it likes. So a variable that follows it must be nonnegative whenever the
 * other variables are, and each of those must not fall where it is zero.
 */
function judgeMotion(system: System, motion: Motion, recorder?: Recorder): PositivityFinding {
  const { C, D, alpha } = system
  const [n, m] = [system.B.rows, system.B.columns]
  const order = Math.max(0, motion.K.length - 1)
  const direct = motion.K.at(-1) ?? Matrix.zeros(n, m)
  const data = new FreeData(motion, order + 1)
  const x = data.state(data.z, data.u)
  const slope = data.state(data.drift(data.z, data.u[0]), data.u.slice(1))
  const y = C.multiply(x).add(D.multiply(data.u[0]))
  const isExplicit = motion.K.length === 0

  const signs = signTest(direct, '>=')
  if (signs.entry) {
    const { row, column } = signs.entry
    const point = withDerivatives(Matrix.zeros(x.columns, 1), m, [ONE], (channel) => channel === column - 1)
    return refutation({ entry: { matrix: `K_${order}`, ...signs.entry }, ...departure(motion, alpha, point, row - 1) })
  }

  const followers = range(n).filter((i) => isNonzeroRow(direct.selectRows([i])))
  const slow = complement(followers, n)
  const cone = data.cone(x.selectRows(slow))
  if (!isExplicit) {
    recorder?.note('In the free data $w = (z, u, \\dot{u}, \\dots)$, with $P_r x = V z$, the state is $x = X w$.', {
      V: motion.V,
      X: x,
    })
  }
  const following = cone.test(x.selectRows(followers))
  if (following.breach && signs.when.truth()) {
    const find = (): Partial<PositivityWitness> => afterDrop(system, motion, data, following.breach!.point)
    const witness = attempt(['undecided'], () => withoutAssumptions(find))
    if (witness) return refutation(witness)
  }
  if (following.when.truth() === false)
    return { when: following.when, no: 'a variable that follows the input turns negative when the input falls' }

  const isSettled = signs.when.and(following.when).truth() === true
  const tangent = cone.test(slope.selectRows(slow), range(slow.length))
  if (tangent.breach && isSettled) {
    const { row, point } = tangent.breach
    const names = system.E.isIdentity() ? (['A', 'B'] as const) : (['Af', 'Bf'] as const)
    const entry = isExplicit ? entryAt(names, slope, row, point, n) : null
    return refutation({ entry, ...departure(motion, alpha, point, slow[row]) })
  }
  const output = cone.test(y)
  if (output.breach && isSettled) {
    const { row, point } = output.breach
    const entry = isExplicit ? entryAt(['C', 'D'], y, row, point, n) : null
    return refutation({ entry, ...trajectoryOf(motion, alpha, point), signal: 'y', component: row + 1, time: ZERO })
  }

  const necessary = Condition.all([signs.when, following.when, tangent.when, output.when])
  const isFirstOrder = hasSign((alpha ?? ONE).subtract(ONE), '<=')
  const rising = isFirstOrder.truth() ? tangent : cone.test(slope.selectRows(slow))
  const swing = isFirstOrder.truth() === false && necessary.truth() && isExplicit && oscillation(motion.J)
  if (swing) return swing
  const open = Condition.undecided('for an order alpha > 1 no test is known when a variable damps itself')
  const rates = rising.when.truth() === true ? rising.weights : tangent.weights
  const certificate = rates &&
    following.weights &&
    output.weights && {
      state: inStateOrder(stack(rates, following.weights), slow, n).selectRows(placesOf([...slow, ...followers])),
      algebraic: followers.map((i) => i + 1),
      output: inStateOrder(output.weights, slow, n),
    }
  if (certificate) {
    recorder?.note(
      'With $v = (x, u, \\dots)$, row $i$ of $H v$ is the rate of $x_i$, or $x_i$ itself if it follows the input, and $y = G v$. ' +
        'Only the diagonal of $H$ may be negative.',
      { H: certificate.state, G: certificate.output },
    )
  }
  const grounds = isExplicit
    ? system.E.isIdentity()
      ? 'A is Metzler, and B, C and D are nonnegative'
      : 'inv(E)*A is Metzler, and inv(E)*B, C and D are nonnegative'
    : 'no variable can fall below 0 from a consistent nonnegative state, and the output is nonnegative there'
  const start = isFirstOrder.truth() ? '' : ", with no variable damping itself and x'(0) = 0 if the order is above 1"
  return {
    when: necessary.and(Condition.any([isFirstOrder, rising.when, open])),
    yes: grounds + start + (necessary.truth() ? scarcityRemark(motion, cone, x) : ''),
    no: 'a variable or an output can turn negative',
    certificate,
  }
}

function isNonzeroRow(row: Matrix): boolean {
  const nonzero = row.entries.filter((entry) => !entry.isZero())
  const simplest = cheapest(nonzero, (entry) => entry.symbols().length)
  if (simplest) assumeNonzero(simplest)
  return simplest !== undefined
}

const placesOf = (order: readonly number[]): number[] => range(order.length).map((i) => order.indexOf(i))

/** Weights on [slow variables; inputs] as weights on [x; inputs]. */
function inStateOrder(weights: Matrix, slow: readonly number[], n: number): Matrix {
  const width = weights.columns + n - slow.length
  return weights.multiply(Matrix.identity(width).selectRows([...slow, ...range(n, width)]))
}

/**
 * At `point` some variable that follows the input is negative. Raise the input's last derivative until none is, and let
 * that surplus decay like 1 - r t + r^2 t^2, which stays positive, as does its analogue for a fractional order.
 */
function afterDrop({ alpha }: System, motion: Motion, data: FreeData, point: Matrix): Partial<PositivityWitness> {
  const inputs = motion.B.columns
  const lift = data.u.at(-1)!.transpose().multiply(onesVector(inputs))
  const x = data.state(data.z, data.u)
  const [values, gains] = [point, lift].map((w) => x.multiply(w).entries)
  const needs = values.map((value, i) => (gains[i].isZero() ? ZERO : value.negate().divide(gains[i])))
  const surplus = extremum(needs, 1)
  const row = needs.findIndex((need) => need.equals(surplus))
  const start = point.add(lift.scale(surplus))
  const drift = data.state(data.drift(data.z, data.u[0]), data.u.slice(1)).multiply(start).get(row, 0)
  const rate = extremum([ZERO, drift.divide(surplus.multiply(gains[row]))], 1).add(ONE)
  const later = [surplus.multiply(rate).negate(), surplus.multiply(rate.power(2)).multiply(rational(2))]
  return departure(motion, alpha, withDerivatives(start, inputs, later), row)
}

/** On a stable irreducible block, a positive combination of the variables is E_alpha(-c t^alpha), which changes sign. */
function oscillation(J: Matrix): PositivityFinding | undefined {
  if (J.symbols().length > 0) return undefined
  const block = strongComponents(J).find((part) => mMatrixWhen(J.select(part, part).negate()).truth())
  if (!block) return undefined
  const [first] = block
  const entry = { matrix: 'Af', row: first + 1, column: first + 1, value: J.get(first, first) }
  return refutation({ entry }, ' in a stable irreducible block, which for an order above 1 swings below 0')
}
