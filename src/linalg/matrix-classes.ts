/** The classes of matrices that the theory of positive systems speaks of. */
import { assumeNonzero, withoutAssumptions } from '../algebra/assumptions'
import { Condition, type Relation } from '../algebra/conditions'
import { ONE, ZERO } from '../algebra/rational'
import { toScalar } from '../algebra/univariate'
import { decide, type Finding, type Verdict } from '../algebra/verdict'
import { complement, range } from '../core/arrays'
import { attempt } from '../core/errors'
import type { Recorder } from '../core/steps'
import { type Definiteness, definiteWhen, indefiniteDirection, leadingMinors } from './definiteness'
import { characteristicPolynomial } from './determinant'
import { reachedFrom } from './digraph'
import { solveNonsingular } from './echelon'
import { adjoint } from './generalized-inverse'
import { Matrix } from './matrix'
import { entryText, hasSign, offDiagonal, signTest } from './signs'

type ClassFinding = Finding<unknown> & { readonly when: Condition }
type Test = (M: Matrix) => ClassFinding

function bySigns(relation: Relation, yes: string, counts?: typeof offDiagonal): Test {
  return (M) => {
    const { when, entry } = signTest(M, relation, counts)
    return { when, yes, no: entry && entryText('M', entry), witness: entry }
  }
}

/** Each test runs only where those before it can hold. */
function allOf(...tests: Test[]): Test {
  return (M) => {
    const findings: ClassFinding[] = []
    for (const test of tests) {
      const finding = test(M)
      if (finding.when.truth() === false) return finding
      findings.push(finding)
    }
    const grounds = findings.flatMap(({ yes }) => yes ?? [])
    return { when: Condition.all(findings.map(({ when }) => when)), yes: grounds.join(', and ') }
  }
}

function vanishes(name: string, yes: string, residual: (M: Matrix) => Matrix): Test {
  return (M) => {
    const { when, entry } = signTest(residual(M), '==')
    return { when, yes, no: entry && entryText(`(${name})`, entry), witness: entry }
  }
}

const square: Test = (M) => ({ when: Condition.of(M.isSquare()), no: `the matrix is ${M.shapeText()}, not square` })
const nonnegative = bySigns('>=', 'no entry is negative')
const zMatrix = allOf(square, bySigns('<=', 'no entry off the diagonal is positive', offDiagonal))

const symmetric = allOf(
  square,
  vanishes('M - transpose(M)', 'M is symmetric', (M) =>
    M.map((entry, i, j) => (entry === M.get(j, i) ? ZERO : entry.subtract(M.get(j, i)))),
  ),
)

/** Approximate entries are never proved equal, so here they need only agree within their errors. */
const hermitian = allOf(
  square,
  vanishes("M - M'", "M equals M'", (M) =>
    M.subtract(adjoint(M)).map((gap) => (gap.kind === 'approximate' && gap.zeroTest() === null ? ZERO : gap)),
  ),
)

const oneInEachLine: Test = (M) => {
  const lines = [M, M.transpose()].flatMap((side) => side.toArray())
  const conditions = lines.map((line) => {
    const open = line.filter((entry) => entry.zeroTest() !== true)
    if (open.filter((entry) => entry.symbols().length === 0 && entry.zeroTest() === false).length > 1)
      return Condition.FALSE
    const alone = (k: number): Condition => Condition.all(open.map((entry, j) => hasSign(entry, j === k ? '!=' : '==')))
    return Condition.any(range(open.length).map(alone))
  })
  const failing = conditions.findIndex((condition) => condition.truth() === false)
  const [line, index] = [failing < M.rows ? 'row' : 'column', (failing % M.rows) + 1]
  return {
    when: Condition.all(conditions),
    yes: 'every row and every column has exactly one nonzero entry',
    no: `${line} ${index} does not have exactly one nonzero entry`,
    witness: { [line]: index },
  }
}

const stronglyConnected: Test = (M) => {
  const yes = 'the digraph of its nonzero entries is strongly connected'
  if (M.rows === 0) return { when: Condition.TRUE, yes }
  const [out, back] = [M, M.transpose()].map((side) => reachedFrom(side, 0))
  const closed = out.reached.length < M.rows ? out.reached : complement(back.reached, M.rows)
  if (closed.length === 0) {
    for (const edge of [...out.edges, ...back.edges]) assumeNonzero(edge)
    return { when: Condition.TRUE, yes }
  }
  const [rows, columns] = [closed, complement(closed, M.rows)].map((indices) => indices.map((i) => i + 1))
  const no = `the block of rows ${rows.join(', ')} and columns ${columns.join(', ')} is zero`
  return { when: Condition.FALSE, no, witness: { rows, columns } }
}

/** The condition under which a matrix without positive entries off its diagonal is a nonsingular M-matrix. */
export function mMatrixWhen(Z: Matrix): Condition {
  if (!Z.integers) return withoutAssumptions(() => Condition.all(leadingMinors(Z).map((minor) => hasSign(minor, '>'))))
  const v = solveNonsingular(Z, onesVector(Z.rows))
  return v ? signTest(v, '>').when : Condition.FALSE
}

export function onesVector(size: number): Matrix {
  return Matrix.build(size, 1, () => ONE)
}

const positiveMinors: Test = (M) => {
  const when = mMatrixWhen(M)
  const yes = 'its leading principal minors are positive'
  if (when.truth() !== false) return { when, yes }
  const minors = withoutAssumptions(() => leadingMinors(M))
  const order = minors.findIndex((minor) => hasSign(minor, '>').truth() === false) + 1
  if (order === 0) return { when, no: 'its leading principal minors are never all positive' }
  const minor = minors[order - 1]
  return { when, no: `its leading principal minor of order ${order} is ${minor.toString()}`, witness: { order, minor } }
}

const singularWithoutSignChange: Test = (M) => {
  const p = withoutAssumptions(() => characteristicPolynomial(M.negate()))
  const signs = Condition.all(p.map((coefficient) => hasSign(coefficient, '>=')))
  return {
    when: signs.and(hasSign(p[0], '==')),
    yes: 'det(s*I + M) has the root 0 and no negative coefficient',
    no: signs.truth() === false ? 'det(s*I + M) has a negative coefficient' : 'the matrix is not singular',
    witness: { polynomial: toScalar(p, 's') },
  }
}

const onlyZeroEigenvalues: Test = (M) => {
  const trace = M.trace()
  if (hasSign(trace, '==').truth() === false)
    return { when: Condition.FALSE, no: `its trace is ${trace.toString()}`, witness: { trace } }
  const p = withoutAssumptions(() => characteristicPolynomial(M))
  return {
    when: Condition.all(p.slice(0, -1).map((coefficient) => hasSign(coefficient, '=='))),
    yes: 'its characteristic polynomial is a power of s',
    no: 'its characteristic polynomial is not a power of s',
    witness: { polynomial: toScalar(p, 's') },
  }
}

function definite(side: 'positive' | 'negative', kind: Definiteness): Test {
  const relation = (side === 'positive' ? '>' : '<') + (kind === 'definite' ? '' : '=')
  return allOf(hermitian, (M) => {
    const signed = side === 'positive' ? M : M.negate()
    const when = definiteWhen(signed, kind)
    const vector = when.truth() === false ? indefiniteDirection(signed, kind) : undefined
    const witness = vector && { vector, value: adjoint(vector).multiply(M, vector).get(0, 0) }
    const no = witness
      ? `v'*M*v is ${witness.value.toString()} for v = ${vector.toString()}`
      : 'a principal minor has the wrong sign'
    return { when, yes: `v'*M*v ${relation} 0 for every nonzero v`, no, witness }
  })
}

const TESTS: Readonly<Record<MatrixClass, Test>> = {
  nonnegative,
  positive: bySigns('>', 'every entry is positive'),
  metzler: allOf(square, bySigns('>=', 'no entry off the diagonal is negative', offDiagonal)),
  monomial: allOf(square, nonnegative, oneInEachLine),
  diagonal: bySigns('==', 'every entry off the diagonal is zero', offDiagonal),
  irreducible: allOf(square, stronglyConnected),
  zMatrix,
  mMatrix: allOf(zMatrix, positiveMinors),
  singularMMatrix: allOf(zMatrix, singularWithoutSignChange),
  stieltjes: allOf(symmetric, zMatrix, positiveMinors),
  nilpotent: allOf(square, onlyZeroEigenvalues),
  projector: allOf(
    square,
    vanishes('M^2 - M', 'M^2 equals M', (M) => M.multiply(M).subtract(M)),
  ),
  symmetric,
  positiveDefinite: definite('positive', 'definite'),
  positiveSemidefinite: definite('positive', 'semidefinite'),
  negativeDefinite: definite('negative', 'definite'),
  negativeSemidefinite: definite('negative', 'semidefinite'),
  doublyNonnegative: allOf(nonnegative, definite('positive', 'semidefinite')),
}

export interface MatrixClasses {
  /** No entry is negative. */
  readonly nonnegative: Verdict
  /** Every entry is positive. */
  readonly positive: Verdict
  /** Square, with no negative entry off the diagonal. */
  readonly metzler: Verdict
  /** One positive entry in each row and column, and zeros elsewhere. */
  readonly monomial: Verdict & MonomialFactors
  /** Every entry off the diagonal is zero. */
  readonly diagonal: Verdict
  /** The digraph of the nonzero entries is strongly connected. */
  readonly irreducible: Verdict
  /** Square, with no positive entry off the diagonal. */
  readonly zMatrix: Verdict
  /** A Z-matrix whose eigenvalues have positive real parts. */
  readonly mMatrix: Verdict
  /** A singular Z-matrix with no eigenvalue of negative real part. */
  readonly singularMMatrix: Verdict
  /** A symmetric nonsingular M-matrix. */
  readonly stieltjes: Verdict
  /** Some power is zero. */
  readonly nilpotent: Verdict
  /** M^2 = M. */
  readonly projector: Verdict
  /** M equals its transpose. */
  readonly symmetric: Verdict
  /** Hermitian, with v' M v > 0 for every nonzero v. */
  readonly positiveDefinite: Verdict
  /** Hermitian, with v' M v >= 0 for every v. */
  readonly positiveSemidefinite: Verdict
  /** Hermitian, with v' M v < 0 for every nonzero v. */
  readonly negativeDefinite: Verdict
  /** Hermitian, with v' M v <= 0 for every v. */
  readonly negativeSemidefinite: Verdict
  /** Nonnegative and positive semidefinite. */
  readonly doublyNonnegative: Verdict
}

type MatrixClass = keyof MatrixClasses

export function classVerdict(M: Matrix, name: MatrixClass): Verdict {
  const verdict = attempt(['undecided', 'unsupported', 'limit'], () => decide([M], ([special]) => TESTS[name](special)))
  return verdict ?? { holds: null, when: null, reason: 'undecided: a sign could not be proved', witness: null }
}

/** A verdict for each class, with the condition on the symbols if there are any. */
export function matrixClasses(M: Matrix, recorder?: Recorder): MatrixClasses {
  const verdicts = (Object.keys(TESTS) as MatrixClass[]).map((name) => {
    const verdict = classVerdict(M, name)
    recorder?.note(`${name}: ${verdict.holds === null ? '' : verdict.holds ? 'yes, ' : 'no, '}${verdict.reason}.`)
    return [name, verdict] as const
  })
  const all = Object.fromEntries(verdicts) as Record<MatrixClass, Verdict>
  return { ...all, monomial: { ...all.monomial, ...monomialFactors(M, all.monomial) } }
}

/** M = D P, with a positive diagonal D and a permutation P. */
export interface MonomialFactors {
  /** The diagonal factor; null unless M is monomial. */
  readonly D: Matrix | null
  /** The permutation; null unless M is monomial. */
  readonly P: Matrix | null
}

function monomialFactors(M: Matrix, { holds }: Verdict): MonomialFactors {
  const P = holds ? M.map((entry) => (entry.zeroTest() ? ZERO : ONE)) : undefined
  const isPermutation = P?.multiply(P.transpose()).isIdentity()
  return P && isPermutation ? { D: M.multiply(P.transpose()), P } : { D: null, P: null }
}
