import { symbol } from '../../algebra/rational-function'
import { ONE } from '../../algebra/rational'
import { toScalar } from '../../algebra/univariate'
import { poleSystem } from '../../analysis/characteristic'
import { areEquivalent } from '../../analysis/equivalence'
import { kalmanDecomposition as decompose } from '../../analysis/kalman-decomposition'
import { minimalRealization as leastOrder, realize as realizeMatrix } from '../../analysis/realization'
import * as zeros from '../../analysis/zeros'
import { fail } from '../../core/errors'
import { inAnyOrder } from '../../formats/value'
import { Matrix } from '../../linalg/matrix'
import { DISCRETIZATIONS, discretize as discretizeSystem } from '../../systems/discretization'
import { inFeedback, inParallel, inSeries } from '../../systems/interconnection'
import { System2D } from '../../systems/system-2d'
import { frequencyResponses, transferMatrix, transferThrough } from '../../systems/transfer'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { delayFreeSystem, model2D, systemOrDelays } from '../model-types'
import { choice, either, flag, linearSystem, matrix, scalar, scalars } from '../types'
import { isComplexSymbol } from '../../algebra/symbols'
import type { MatrixInput } from '../loose-input'

const SYSTEM = required('sys', delayFreeSystem)
/** A system, a constant gain, or a transfer matrix, which is realized. */
const BLOCK = either(delayFreeSystem, {
  description: matrix.description,
  read(raw: MatrixInput, context) {
    const G = matrix.read(raw, context)
    return G?.symbols().some(isComplexSymbol) ? realizeMatrix(G) : G
  },
})
const TWO_BLOCKS = [required('sys1', BLOCK), required('sys2', BLOCK)] as const

export const transfer = define({
  name: 'transfer',
  summary:
    'The transfer matrix C*inv(s*E - A)*B + D, in z for discrete time. A Caputo system has s^alpha in place of s, and a difference ' +
    'with full memory z*(1 - 1/z)^alpha in place of z. For a 2D system it is inv(G)*B.',
  example: 'check transfer(dss(eye(2), [0; -1], [1 0], 0, [0 1; 0 0])) == s',
  parameters: [required('sys', either(systemOrDelays, model2D))],
  run([sys], _, { recorder }) {
    if (!(sys instanceof System2D)) return transferMatrix(sys, recorder)
    return transferThrough(
      sys.pencil(),
      sys.B,
      Matrix.identity(sys.B.rows),
      Matrix.zeros(sys.B.rows, sys.B.columns),
      recorder,
    )
  },
})

export const frequencyResponse = define({
  name: 'frequencyResponse',
  summary:
    'The transfer matrix at s = i*w, or at z = exp(i*w*sampleTime), exactly. Several frequencies give a list of matrices; by default w is a symbol.',
  example: 'check frequencyResponse(ss(-1, 1, 1), 2) == 1/(1 + 2i)',
  parameters: [required('sys', systemOrDelays), optional('w', either(scalar, scalars))],
  run: ([sys, w = symbol('w')], _, { recorder }) =>
    'length' in w ? frequencyResponses(sys, w, recorder) : frequencyResponses(sys, [w], recorder)[0],
})

export const realize = define({
  name: 'realize',
  summary: 'A system of least order with the transfer matrix G, which may be improper. One in z is discrete.',
  example: 'G = [1/(s + 1), s]\ncheck transfer(realize(G)) == G',
  parameters: [required('G', matrix), optional('time', choice('continuous', 'discrete'))],
  run: ([G, time], _, { recorder }) => realizeMatrix(G, time, recorder),
})

export const minimalRealization = define({
  name: 'minimalRealization',
  summary:
    'A system of least order with the same transfer matrix. Non-dynamic modes are moved into D, unless `keepD = true`.',
  example: 'check minimalRealization(ss(diag([-1 2]), [1; 0], [1 1])).A == -1',
  parameters: [SYSTEM],
  options: { keepD: flag },
  run: ([sys], { keepD = false }, { recorder }) => leastOrder(sys, keepD, recorder),
})

export const kalmanDecomposition = define({
  name: 'kalmanDecomposition',
  summary:
    '{system, P, T, blockSizes, controllableDimension, observableDimension, minimal}: the system (P*E*T, P*A*T, P*B, C*T, D) with its ' +
    'variables in four parts: controllable and observable (`minimal`), controllable only, observable only, neither.',
  example: 'check kalmanDecomposition(ss(diag([1 2 3]), [1; 1; 0], [1 0 1])).blockSizes == {1, 1, 1, 0}',
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => decompose(sys, recorder),
})

export const isEquivalent = define({
  name: 'isEquivalent',
  summary:
    'Whether sys2 is (P*E*Q, P*A*Q, P*B, C*Q, D) of sys1 for some invertible P and Q. To compare input-output behaviour alone, use transfer.',
  example: 'check isEquivalent(ss(-1, 2, 3), ss(-1, 6, 1))\ncheck not isEquivalent(ss(-1, 0, 1), ss(-1, 1, 0))',
  parameters: [required('sys1', delayFreeSystem), required('sys2', delayFreeSystem)],
  run: ([first, second], _, { recorder }) => areEquivalent(first, second, recorder),
})

export const zeroPolynomial = define({
  name: 'zeroPolynomial',
  summary:
    'The monic polynomial of the points at which the system pencil [s*E - A, -B; C, D] drops below its normal rank.',
  example: 'check zeroPolynomial(ss([0 1; 0 0], [0; 1], [2 1])) == s + 2',
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => toScalar(zeros.zeroPolynomial(poleSystem(sys), recorder), sys.variable),
})

export const invariantZeros = define({
  name: 'invariantZeros',
  summary: 'The roots of zeroPolynomial(sys), listed as by eigenvalues.',
  example: 'check invariantZeros(ss([0 1; 0 0], [0; 1], [2 1])) == {-2}',
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => inAnyOrder(zeros.invariantZeros(poleSystem(sys), recorder)),
})

export const series = define({
  name: 'series',
  summary:
    'The output of sys1 feeds sys2, so the transfer matrix is G2*G1. Either may be a constant or a transfer matrix.',
  example: 'check transfer(series(ss(-1, 1, 1), ss(0, 1, 2))) == 2/(s^2 + s)',
  parameters: TWO_BLOCKS,
  run: (blocks, _, { recorder }) => inSeries(blocks, recorder),
})

export const parallel = define({
  name: 'parallel',
  summary:
    'One input feeds both systems and their outputs add up: G1 + G2. Either may be a constant or a transfer matrix.',
  example: 'check transfer(parallel(ss(0, 1, 1), 2)) == 2 + 1/s',
  parameters: TWO_BLOCKS,
  run: (blocks, _, { recorder }) => inParallel(blocks, recorder),
})

export const feedback = define({
  name: 'feedback',
  summary:
    'sys1 with sys2 (by default the identity) in negative feedback: inv(I + G1*G2)*G1. With `sign = 1` the feedback is positive. An ' +
    'algebraic loop that cannot be solved gives a descriptor system.',
  example: 'check transfer(feedback(ss(0, 1, 1), 3)) == 1/(s + 3)',
  parameters: [required('sys1', BLOCK), optional('sys2', BLOCK), optional('sign', scalar)],
  run([first, second, sign = ONE.negate()], _, { recorder }) {
    if (!sign.power(2).equals(ONE)) fail('argument', 'sign must be 1 or -1')
    return inFeedback(
      first,
      second ?? Matrix.identity(first instanceof Matrix ? first.rows : first.C.rows),
      sign,
      recorder,
    )
  },
})

export const discretize = define({
  name: 'discretize',
  summary:
    'The discrete system for the step h. "zoh" (the default) holds the input, and is in closed form where expm is; "euler" puts s = (z - 1)/h, ' +
    'and "tustin" s = 2/h*(z - 1)/(z + 1). A Caputo system takes "euler", and becomes a fractional difference.',
  example: 'check discretize(ss(-1, 1, 1), 1/2).B == 1 - exp(-1/2)',
  parameters: [required('sys', linearSystem), required('h', scalar), optional('method', choice(...DISCRETIZATIONS))],
  run: ([sys, step, method = 'zoh'], _, { recorder }) => discretizeSystem(sys, step, method, recorder),
})

export { discretize as c2d, invariantZeros as tzero, minimalRealization as minreal }
