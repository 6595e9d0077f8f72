/**
 * Superstability in discrete time: the free motion x(k+1) = F x(k) + sum of c_j x(k-j) contracts in the largest-entry norm
 * (K. Borawski, State-Feedback Control in Descriptor Discrete-Time Fractional-Order Linear Systems, 2021).
 */
import { range, subsets } from '../core/arrays'
import { attempt, certify, fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import type { Recorder } from '../core/steps'
import { sqrt } from '../algebra/algebraic'
import { withoutAssumptions } from '../algebra/assumptions'
import { Condition, signCondition } from '../algebra/conditions'
import { extremum, isProvedNonnegative, magnitude } from '../algebra/order'
import { ONE, rational, sum, ZERO } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { decide, type Finding, type Verdict } from '../algebra/verdict'
import { stack } from '../linalg/blocks'
import { determinant, pencilDeterminant } from '../linalg/determinant'
import { inverse } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { onesVector } from '../linalg/matrix-classes'
import { solveLinearProgram } from '../optimize/linear-program'
import { requireSquarePencil } from '../pencil/pencil'
import { weierstrassForm } from '../pencil/weierstrass'
import { memoryWeights } from '../systems/recurrence'
import type { System } from '../systems/system'
import { requireExactEntries } from './exact-entries'

export function requireDiscrete(system: System): void {
  if (system.time !== 'discrete') fail('argument', 'superstability is a test for discrete time; give time = "discrete"')
  requireSquarePencil(system)
  requireExactEntries(system)
}

/** 1 - sum of |c_j|, which the norm must stay below. All c_j have one sign, and without a cut they add up to 1 - alpha. */
export function contractionBound(system: System): Scalar {
  const { alpha, memory } = system
  if (!alpha) return ONE
  return ONE.subtract(magnitude(memory === null ? ONE.subtract(alpha) : sum(memoryWeights(system, Infinity).slice(1))))
}

/** The free motion on the consistent states. */
export interface FreeMotion {
  /** A basis of the consistent states. */
  readonly V: Matrix
  /** L V = I, and V L is the spectral projector. */
  readonly L: Matrix
  /** One step without memory takes V to `image`. */
  readonly image: Matrix
}

export function freeMotion(system: Pick<System, 'E' | 'A' | 'alpha'>): FreeMotion {
  const { P, Q, J } = weierstrassForm(system)
  const V = Q.sliceColumns(0, J.rows)
  return { V, L: P.sliceRows(0, J.rows).multiply(system.E), image: V.multiply(J).add(V.scale(system.alpha ?? ZERO)) }
}

export interface LeastNorm {
  readonly norm: Scalar
  /** F = Af + alpha Pr + G (I - Pr) has this norm. */
  readonly F: Matrix
  readonly G: Matrix
  /** A consistent state with |x| <= 1 and |F x| = norm, which proves that no G does better. */
  readonly extremal: Matrix
}

const rowNorm = (row: Matrix): Scalar => sum(row.entries.map(magnitude))

/** The least norm of a matrix F with F V = image: one linear programme for each row, whose dual gives the extremal state. */
export function leastNorm({ V, L, image }: FreeMotion, recorder?: Recorder): LeastNorm {
  const n = V.rows
  const plain = image.multiply(L)
  const rows = range(n).map((i) => {
    if (V.isSquare()) {
      const row = plain.selectRows([i])
      return { row, state: row.map((entry) => rational(entry.sign() ?? 1)).transpose() }
    }
    const result = solveLinearProgram({
      cost: onesVector(2 * n),
      equalities: { A: stack(V, V.negate()).transpose(), b: image.selectRows([i]).transpose() },
      lower: ZERO,
    })
    certify(result.status === 'optimal', 'each row has a least norm')
    const row = result.point.sliceRows(0, n).subtract(result.point.sliceRows(n)).transpose()
    return { row, state: V.multiply(result.multipliers.equalities).negate() }
  })
  const F = stack(Matrix.zeros(0, n), ...rows.map(({ row }) => row))
  const norms = rows.map(({ row }) => rowNorm(row))
  const nonzero = norms.filter((value) => !value.zeroTest())
  const norm = nonzero.length > 0 ? extremum(nonzero, 1) : ZERO
  const extremal = rows.find((_, i) => norms[i].subtract(norm).zeroTest())?.state ?? Matrix.zeros(n, 1)
  certify(F.multiply(V).equals(image), 'F agrees with the free motion on the consistent states')
  const G = F.subtract(plain)
  recorder?.note('On the consistent states, one step without memory is $A_f + \\alpha P$.', {
    P: V.multiply(L),
    'A_f + \\alpha P': plain,
  })
  recorder?.note('Adding $G (I - P)$ changes no motion; choose each row of $G$ for the least absolute row sum.', {
    G,
    F,
    '\\|F\\|_\\infty': norm,
  })
  return { norm, F, G, extremal }
}

export interface Superstability extends Verdict<Matrix> {
  /** Null for a singular pencil, and where symbols leave open which row or which G gives the norm. */
  readonly norm: Scalar | null
  /** 1 less the memory weights; the norm must stay below it. */
  readonly bound: Scalar
  /** Af + alpha Pr + G (I - Pr), the matrix that has the norm. */
  readonly F: Matrix | null
  /** The free matrix that makes the norm of F least. */
  readonly G: Matrix | null
}

/** Whether min over G of |Af + alpha Pr + G (I - Pr)| + sum of |c_j| < 1. The witness is a state that attains the norm. */
export function superstability(system: System, recorder?: Recorder): Superstability {
  requireDiscrete(system)
  const bound = contractionBound(system)
  const isRegular = ({ E, A }: System): boolean => pencilDeterminant(E, A).length > 0
  const generic = isRegular(system) ? freeMotion(system) : undefined
  const hasNumbers = generic?.image.symbols().length === 0 && generic.V.symbols().length === 0
  const least = generic && attempt(hasNumbers ? [] : ['undecided', 'unsupported'], () => leastNorm(generic, recorder))
  recorder?.note('The test asks for a norm below this bound.', { '1 - \\sum_j |c_j|': bound })
  const judge = ([special]: readonly [System]): Finding<Matrix> => {
    if (!isRegular(special)) return { when: false, no: 'the pencil is singular' }
    const yes = 'the least norm and the memory weights add up to less than 1'
    if (!least || special.symbols().length > 0 || special !== system) {
      const no = 'the least norm and the memory weights add up to 1 or more, which does not show instability'
      return { when: normBelow(freeMotion(special), contractionBound(special)), yes, no }
    }
    return {
      when: signCondition(least.norm.subtract(bound), '<'),
      yes,
      no: `the least norm ${least.norm.toString()} is not below ${bound.toString()}, which does not show instability`,
      witness: least.extremal,
    }
  }
  const verdict = decide([system], judge, recorder)
  return { ...verdict, norm: least?.norm ?? null, bound, F: least?.F ?? null, G: least?.G ?? null }
}

/** With symbols, every choice of columns and of signs is written out; there may be so many of each. */
const MOST_CHOICES = 256

/** A row of least norm can be found among those that vanish outside some independent rows of V. */
function normBelow(motion: FreeMotion, bound: Scalar): Condition {
  const { V, image } = motion
  const [n, r] = [V.rows, V.columns]
  if (V.symbols().length + image.symbols().length === 0)
    return signCondition(leastNorm(motion).norm.subtract(bound), '<')
  if (range(r).reduce((count, k) => (count * (n - k)) / (k + 1), 1) > MOST_CHOICES) {
    return Condition.undecided('there are too many choices of G to examine with symbols')
  }
  const choices = subsets(n, r).flatMap((rows) => {
    const minor = determinant(V.selectRows(rows))
    if (minor.isZero()) return []
    return {
      exists: signCondition(minor, '!='),
      F: image.multiply(withoutAssumptions(() => inverse(V.selectRows(rows)))),
    }
  })
  return Condition.all(
    range(n).map((i) => Condition.any(choices.map(({ exists, F }) => exists.and(rowBelow(F.selectRows([i]), bound))))),
  )
}

function rowBelow(row: Matrix, bound: Scalar): Condition {
  let sums: Scalar[] = [ZERO]
  for (const entry of row.entries) {
    const known = [entry, entry.negate()].find(isProvedNonnegative)
    sums = (known ? [known] : [entry, entry.negate()]).flatMap((term) => sums.map((total) => total.add(term)))
    if (sums.length > MOST_CHOICES) return Condition.undecided('a row has too many entries of unknown sign')
  }
  return Condition.all(sums.map((total) => signCondition(total.subtract(bound), '<')))
}

function normOf(system: System): Scalar {
  requireDiscrete(system)
  return leastNorm(freeMotion(system)).norm
}

/** The column e(0), ..., e(steps) with |x(k)| <= e(k) |x(0)|: e(0) = 1 and e(k+1) = norm e(k) + sum of |c_j| e(k-j). */
export function contractionEnvelope(system: System, steps: number, recorder?: Recorder): Matrix {
  enforceLimit('horizon', steps)
  const weights = [normOf(system), ...memoryWeights(system, steps).slice(1).map(magnitude)]
  recorder?.note('The envelope obeys the recurrence of the free motion, with these weights.', { '': weights })
  const envelope: Scalar[] = [ONE]
  for (const k of range(steps)) envelope.push(sum(weights.slice(0, k + 1).map((c, j) => c.multiply(envelope[k - j]))))
  return Matrix.vector(envelope)
}

function orderBelowOne(system: System): Scalar {
  const { alpha } = system
  if (alpha?.subtract(ONE).sign() === -1) return alpha
  return fail('argument', 'this needs a fractional system whose order alpha is a number below 1')
}

/** The longest memory with which the test passes: Infinity if every cut does, and null if none does. */
export function longestContractiveMemory(system: System, recorder?: Recorder): number | null {
  const [norm, alpha] = [normOf(system), orderBelowOne(system)]
  const excess = norm.subtract(alpha)
  const signOf = (value: Scalar): number =>
    value.sign() ?? fail('undecided', `the answer depends on the sign of ${value.toString()}`)
  recorder?.note('A memory $L$ passes when $f - \\alpha < \\prod_{k=1}^{L+1} (1 - \\alpha/k)$.', {
    'f - \\alpha': excess,
  })
  if (signOf(excess) <= 0) return Infinity
  let tail: Scalar = ONE
  for (let memory = 0; ; memory++) {
    enforceLimit('horizon', memory)
    tail = tail.multiply(ONE.subtract(alpha.divide(rational(memory + 1))))
    if (signOf(tail.subtract(excess)) <= 0) return memory === 0 ? null : memory - 1
  }
}

export interface NormInterval {
  /** Null where only the upper end is a condition. */
  readonly lower: Scalar | null
  /** The upper end, which is excluded. */
  readonly upper: Scalar
  /** Whether the norm lies in the interval. */
  readonly inside: Condition | boolean
}

/**
 * The published condition on the norm f: f^2 - d f + c_L < 0 with d = 1 - c_1 - ... - c_(L-1), or f < 1 without memory, or
 * f < alpha with all of it. It implies the contraction test, but not a monotone norm.
 */
export function normInterval(system: System, recorder?: Recorder): NormInterval {
  const f = normOf(system)
  orderBelowOne(system)
  const below = (value: Scalar): Condition | boolean => signCondition(value, '<').truth() ?? signCondition(value, '<')
  const bound = contractionBound(system)
  if (!system.memory) return { lower: null, upper: bound, inside: below(f.subtract(bound)) }
  const last = memoryWeights(system, Infinity).at(-1)!
  const d = bound.add(last)
  recorder?.note('The ends are the roots of $f^2 - d f + c_L$.', { d, c_L: last, f })
  const root = sqrt(d.power(2).subtract(last.multiply(rational(4))))
  const [lower, upper] = [d.subtract(root), d.add(root)].map((end) => end.divide(rational(2)))
  return { lower, upper, inside: below(f.multiply(f.subtract(d)).add(last)) }
}
