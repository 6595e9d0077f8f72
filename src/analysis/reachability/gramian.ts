/** Controllability Gramians. With the weight Q, the least energy that reaches x from rest is x' W^-1 x. */
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { assumeCondition, assumeDefined, withoutAssumptions } from '../../algebra/assumptions'
import { integrate } from '../../algebra/closed-form/integration'
import { signCondition, simplify } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { exp } from '../../algebra/functions'
import { rational, ZERO } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import type { Scalar } from '../../algebra/scalar'
import { stack, sumOfMatrices } from '../../linalg/blocks'
import { characteristicPolynomial } from '../../linalg/determinant'
import { inverse, solve } from '../../linalg/echelon'
import { solveLyapunov } from '../../linalg/lyapunov-equation'
import { Matrix } from '../../linalg/matrix'
import { image, krylovMatrix } from '../../linalg/subspaces'
import { spectralSplit } from '../../pencil/spectral-split'
import { hasSimpleModes, type Mode, modesOf } from '../../spectrum/modes'
import { Disk, HalfPlane } from '../../spectrum/region'
import { allRootsInside } from '../../spectrum/root-location'
import { augment } from '../../systems/memory'
import { PeriodicSystem } from '../../systems/periodic-system'
import { memoryReach } from '../../systems/recurrence'
import type { System } from '../../systems/system'
import type { LinearModel } from '../characteristic'
import { caputoOrder } from '../response/consistency'
import { caputoGramian } from './gramian-series'
import type { ReachabilityMap } from './map'
import { stateCount } from '../response/past'
import { noteMap } from './verdict'

/** R H^-1 R' with H = blockDiag(Q, ..., Q), over the inputs that satisfy C U = 0. */
export function mapGramian(map: ReachabilityMap, weight?: Matrix, recorder?: Recorder): Matrix {
  noteMap(map, recorder)
  const { R, C, widths } = map
  const [K, n] = [stack(R, C), R.rows]
  const compliance = weight && inverse(weight)
  let column = 0
  const terms = widths.map((width) => {
    const block = K.sliceColumns(column, (column += width))
    return (compliance ? block.multiply(compliance) : block).multiply(block.transpose())
  })
  const whole = sumOfMatrices(terms, K.rows, K.rows)
  const [own, cross] = [whole.select(range(n), range(n)), whole.select(range(n, K.rows), range(n))]
  const W = own.subtract(cross.transpose().multiply(solve(whole.sliceRows(n).sliceColumns(n), cross)))
  recorder?.note(
    `Sum $R_k Q^{-1} R_k^T$ over the blocks${C.rows > 0 ? ', and take out the inputs that $C$ forbids' : ''}.`,
    { W },
  )
  return W
}

/** The pair on the span of `basis`, which is the part of the state that the inputs move. */
function movedPart(A: Matrix, B: Matrix): { basis: Matrix; A: Matrix; B: Matrix } {
  const span = image(krylovMatrix(A, B))
  if (span.isSquare()) return { basis: Matrix.identity(A.rows), A, B }
  return { basis: span, A: solve(span, A.multiply(span)), B: solve(span, B) }
}

/** The limit for long horizons, from a Lyapunov equation. Only the modes that the inputs move need be stable. */
export function infiniteGramian(model: LinearModel, weight: Matrix, recorder?: Recorder): Matrix {
  if (model instanceof PeriodicSystem) fail('argument', 'a periodic system needs a horizon')
  if (model.time === 'continuous' ? caputoOrder(model) : memoryReach(model) === Infinity) {
    if (model.time === 'continuous') requireConvergence(model, spectralSplit(model, model.B).Bf)
    fail('unsupported', 'a fractional system with its full memory needs a finite horizon')
  }
  const system = augment(model)
  const { time } = system
  const { Af, Bf, K } = spectralSplit(system, system.B)
  const { basis, A, B } = movedPart(Af, Bf)
  const region = time === 'discrete' ? new Disk(ZERO, rational(1)) : new HalfPlane(ZERO)
  const converges = simplify(allRootsInside(characteristicPolynomial(A), region), currentGiven())
  if (converges.truth() === false)
    fail('undefined', 'the Gramian diverges, because the inputs move a mode that is not stable; give a finite horizon')
  assumeCondition(converges)
  const compliance = inverse(weight)
  const moved = withoutAssumptions(() => solveLyapunov(A.transpose(), B.multiply(compliance, B.transpose()), time))
  const algebraic = time === 'discrete' ? K.map((term) => term.multiply(compliance, term.transpose())) : []
  const whole = sumOfMatrices([basis.multiply(moved, basis.transpose()), ...algebraic], Af.rows, Af.rows)
  const W = whole.select(range(stateCount(model)), range(stateCount(model)))
  const equation = time === 'discrete' ? 'A W A^T - W' : 'A W + W A^T'
  recorder?.note(`The modes that the inputs move are stable, so $${equation} = -B Q^{-1} B^T$.`, { W })
  return W
}

/** Near 0 the integrand is t^(2 alpha - 2) B Q^-1 B' / Γ(alpha)^2. */
function requireConvergence(system: System, B: Matrix): void {
  const alpha = caputoOrder(system)
  if (!alpha || B.isZero()) return
  const converges = simplify(signCondition(alpha.subtract(rational(1, 2)), '>'), currentGiven())
  if (converges.truth() === false)
    fail('undefined', 'the Gramian diverges for alpha <= 1/2: near 0 its integrand grows like t^(2*alpha - 2)')
  assumeCondition(converges)
}

export type Method = 'exact' | 'float'

/** The integral of Φ B Q^-1 B' Φ' up to the horizon, for the dynamic part of the system. */
export function continuousGramian(
  system: System,
  horizon: Scalar,
  weight: Matrix,
  { method, digits }: { method?: Method; digits?: number },
  recorder?: Recorder,
): Matrix {
  const { Af, Bf } = spectralSplit(system, system.B)
  requireConvergence(system, Bf)
  const { basis, A, B } = movedPart(Af, Bf)
  const [alpha, compliance] = [caputoOrder(system), inverse(weight)]
  const hasSymbols = [A, B, weight, horizon].some((value) => value.symbols().length > 0)
  const isExact = method ? method === 'exact' : hasSymbols || (digits === undefined && hasSimpleModes(A))
  if (alpha || !isExact) return caputoGramian({ A, B, basis, compliance, alpha, horizon, digits }, recorder)
  const W = basis.multiply(modalGramian(A, modesOf(A), B, compliance, horizon), basis.transpose())
  recorder?.note('Integrate $e^{A t} B Q^{-1} B^T e^{A^T t}$ mode by mode.', { W })
  return W
}

/** The Gramian of order 1 in closed form. It is certified by W' = A W + W A' + B Q^-1 B', as a function of the horizon. */
export function modalGramian(
  A: Matrix,
  modes: readonly Mode[],
  B: Matrix,
  compliance: Matrix,
  horizon: Scalar,
): Matrix {
  const t = symbol('t')
  const waves = modes.flatMap(({ rate, terms }) =>
    terms.map((term, power) => ({ rate, power, shape: term.multiply(B) })),
  )
  const terms = waves.flatMap((left) =>
    waves.flatMap((right) => {
      const shape = left.shape.multiply(compliance, right.shape.transpose())
      const wave = t.power(left.power + right.power).multiply(exp(left.rate.add(right.rate).multiply(t)))
      return shape.isZero() ? [] : shape.scale(integrate(wave, 't', ZERO, t))
    }),
  )
  const W = sumOfMatrices(terms, A.rows, A.rows)
  const rate = A.multiply(W).add(W.multiply(A.transpose())).add(B.multiply(compliance, B.transpose()))
  certify(W.map((entry) => entry.derivative('t')).equals(rate), "W' = A W + W A' + B Q^-1 B'")
  const value = W.substitute(new Map([['t', horizon]]))
  assumeDefined(value.entries)
  return value
}
