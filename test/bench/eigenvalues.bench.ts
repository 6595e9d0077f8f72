import { createRequire } from 'node:module'
import { floatEigenvalues } from '../../src/numeric/eigenvalues'
import { generalizedSchur } from '../../src/numeric/schur'
import { backwardError, build, covers, EPS, orthogonalityError } from '../numeric/support'
import { bestTime, runPeer, seededIntegers, type Comparison } from './harness'

const N = 500
const REPEATS = 3

function randomMatrix(seed: number) {
  return build(N, seededIntegers(seed, 99))
}

function rowsOf({ data }) {
  return Array.from({ length: N }, (_, i) => [...data.subarray(i * N, (i + 1) * N)])
}

function loadMlMatrix() {
  try {
    return createRequire(import.meta.url)('ml-matrix')
  } catch (error) {
    if (error.code === 'MODULE_NOT_FOUND') return undefined
    throw error
  }
}

function againstMlMatrix(): Comparison {
  const A = randomMatrix(1)
  const ours = bestTime(() => floatEigenvalues(A), REPEATS)
  const [library, rows] = [loadMlMatrix(), rowsOf(A)]
  const peer = library && bestTime(() => new library.EigenvalueDecomposition(rows), REPEATS)
  if (peer) {
    const values = peer.value.realEigenvalues.map((re, i) => ({ re, im: peer.value.imaginaryEigenvalues[i] }))
    if (!covers(ours.value, values)) throw new Error('the eigenvalues differ from those of ml-matrix')
  }
  const worst = Math.max(...ours.value.map(({ re, im, error }) => error / Math.hypot(re, im)))
  return {
    work: `eigenvalues with error estimates, n = ${N}`,
    peer: 'ml-matrix EigenvalueDecomposition (which always adds eigenvectors)',
    milliseconds: ours.milliseconds,
    peerMilliseconds: peer?.milliseconds,
    target: 0.5,
    note: `they agree within the estimates, which are at most ${worst.toExponential(1)} relative`,
  }
}

/** Octave's best time for the real QZ with both factors, and the eigenvalues it finds. */
function octaveQz(E, A) {
  const literal = (M) => `reshape(sscanf("${M.data.join(' ')}", "%f"), ${N}, ${N})'`
  const script = `
    warning("off", "all"); A = ${literal(A)}; E = ${literal(E)}; best = Inf;
    for run = 1:${REPEATS}
      start = cputime; [S, T, Q, Z] = qz(A, E); best = min(best, cputime - start);
    end
    if !isreal(S), start = cputime; [S, T, Q, Z] = qz(A, E, "real"); best = cputime - start; end
    values = eig(A, E);
    printf("%.17g 0\\n", 1000 * best); printf("%.17g %.17g\\n", [real(values), imag(values)]');
  `
  const output = runPeer('octave', ['--no-gui', '--quiet', '--norc'], script)
  if (output === undefined) return undefined
  const [[milliseconds], ...values] = output
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number))
  return { milliseconds, values: values.map(([re, im]) => ({ re, im })) }
}

function againstOctave(): Comparison {
  const [E, A] = [randomMatrix(2), randomMatrix(3)]
  const ours = bestTime(() => generalizedSchur(E, A), REPEATS)
  const { S, T, Q, Z, values } = ours.value
  const errors = [backwardError(A, Q, S, Z), backwardError(E, Q, T, Z), orthogonalityError(Q), orthogonalityError(Z)]
  const error = Math.max(...errors) / (N * EPS)
  if (!(error < 100)) throw new Error(`the backward error of QZ is ${error} n eps`)
  const peer = octaveQz(E, A)
  const tolerant = values.map(({ re, im }) => ({ re, im, error: 1e-9 * Math.hypot(re, im) }))
  if (peer && !covers(tolerant, peer.values)) throw new Error('the eigenvalues differ from those of Octave')
  return {
    work: `real QZ with Q and Z, n = ${N}`,
    peer: 'Octave [S, T, Q, Z] = qz(A, E)',
    milliseconds: ours.milliseconds,
    peerMilliseconds: peer?.milliseconds,
    target: 4,
    note: `backward error ${error.toFixed(2)} n eps (target 100); the eigenvalues agree to 1e-9 relative`,
  }
}

export default function* (): Generator<Comparison> {
  yield againstMlMatrix()
  yield againstOctave()
}
