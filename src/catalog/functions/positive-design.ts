import { fail } from '../../core/errors'
import { asInteger } from '../../algebra/rational'
import * as analysis from '../../design/positive/analysis'
import type { Pattern } from '../../design/positive/plant'
import { blockPattern, stabilizePositive as positiveFeedback } from '../../design/positive/stabilize'
import { metzlerTarget as findTarget, stabilizeToTarget } from '../../design/positive/target'
import { regularize as regularFeedback } from '../../design/regularize'
import type { Matrix } from '../../linalg/matrix'
import { checkGain, closedLoop } from '../../systems/closed-loop'
import type { System } from '../../systems/system'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput } from '../loose-input'
import { flag, linearSystem, matrix, scalars, type Type } from '../types'

const SYSTEM = required('sys', linearSystem)

const SINGULAR_EXAMPLE = 'sys = system(E = [1 0; 0 0], A = [-1 0; 0 0], B = [0; -1])\n'

const blockSizes: Type<MatrixInput, number[]> = {
  description: 'a list of whole numbers, 0 or more',
  read(raw, context) {
    const sizes = scalars.read(raw, context)?.map((size) => asInteger(size) ?? -1)
    return sizes?.every((size) => size >= 0) ? sizes : undefined
  },
}

function patternOf({ B, A }: System, pattern?: Matrix): Pattern {
  if (!pattern) return () => true
  checkGain('pattern', pattern, B.columns, A.columns)
  if (pattern.symbols().length > 0) fail('argument', 'pattern must hold numbers: 0 where the gain is to be zero')
  return (i, j) => !pattern.get(i, j).isZero()
}

export const regularize = define({
  name: 'regularize',
  summary:
    'The design {K, closedLoop} of a feedback u = -K x that makes the pencil regular, with index 1 at most if any gain does that. ' +
    '"impossible" gives a `witness` w with w*[s*E - A, B] == 0.',
  example: `${SINGULAR_EXAMPLE}check pencilIndex(regularize(sys).closedLoop) == 1`,
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => regularFeedback(sys, recorder),
})

export const stabilizePositive = define({
  name: 'stabilizePositive',
  summary:
    'The design {K, closedLoop, As, Bs, X, Y, d} of a feedback u = -K x + v whose loop has index 1 at most, is stable, and is positive, ' +
    'from v too unless freeMotion = true. The pencil may be singular. A 0 in `pattern` forces a zero gain; `target` prescribes A - B*K. ' +
    '"impossible" gives Farkas weights as its `witness`, or the `residual` of a target.',
  example: `${SINGULAR_EXAMPLE}check stabilizePositive(sys).Y .> 0`,
  parameters: [SYSTEM, optional('pattern', matrix), optional('target', matrix)],
  options: { freeMotion: flag },
  run: ([sys, pattern, target], { freeMotion = false }, { recorder }) =>
    target
      ? stabilizeToTarget(sys, target, patternOf(sys, pattern), freeMotion, recorder)
      : positiveFeedback(sys, patternOf(sys, pattern), freeMotion, recorder),
})

export const stabilizeDecentralized = define({
  name: 'stabilizeDecentralized',
  summary:
    'The design of stabilizePositive with a block diagonal K: each group of inputs, of the sizes inputBlocks, sees only its own group ' +
    'of states, of the sizes stateBlocks. Any number of groups.',
  example:
    'sys = system(E = [1 0; 0 0], A = [-1 1; 1 1], B = [0 0; 0 1])\n' +
    'check stabilizeDecentralized(sys, stateBlocks = {1, 1}, inputBlocks = {1, 1}).K[2, 2] > 2',
  parameters: [SYSTEM, required('stateBlocks', blockSizes), required('inputBlocks', blockSizes)],
  options: { freeMotion: flag },
  run: ([sys, stateBlocks, inputBlocks], { freeMotion = false }, { recorder }) =>
    positiveFeedback(sys, blockPattern(sys, stateBlocks, inputBlocks), freeMotion, recorder),
})

export const metzlerTarget = define({
  name: 'metzlerTarget',
  summary:
    'The design {Ad, target, K, Q, P} of a Metzler and Hurwitz Ad = Q*target*P with target = A - B*K, where Q*E*P == blockDiag(I, 0). ' +
    'It settles only the free motion, and "impossible" holds only for this Q.',
  example: `${SINGULAR_EXAMPLE}check metzlerTarget(sys).Ad == -eye(2)`,
  parameters: [SYSTEM],
  run: ([sys], _, { recorder }) => findTarget(sys, recorder),
})

export const reducedLoop = define({
  name: 'reducedLoop',
  summary:
    'The loop under u = -K x + v (by default K = 0) as D x1 = As x1 + Bs v, x2 = X x1 + Y v, y = Cs x1 + Ds v, where x1 holds the states ' +
    'listed in `dynamic`; with its `determinant` and the verdicts `regular`, `positive` and `stable`. Above index 1 the matrices are null.',
  example: `${SINGULAR_EXAMPLE}check reducedLoop(sys, [0 -1]).positive.witness.matrix == "Y"`,
  parameters: [SYSTEM, optional('K', matrix)],
  run: ([sys, K], _, { recorder }) => analysis.analyzeLoop(closedLoop(sys, { K }), recorder),
})

export const metzlerStability = define({
  name: 'metzlerStability',
  summary:
    'The verdict that a Metzler matrix is Hurwitz, with the data of three equivalent tests: the `polynomial` det(s*I - A), the leading ' +
    '`minors` of -A, and d = -inv(A)*ones(n, 1). Each must be positive throughout.',
  example: 'check metzlerStability([-2 1; 1 -2]).d == [1; 1]',
  parameters: [required('A', matrix)],
  run: ([A], _, { recorder }) => analysis.metzlerStability(A, recorder),
})
