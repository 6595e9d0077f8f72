import { fail } from '../../core/errors'
import { toScalar } from '../../algebra/univariate'
import { splitSigns } from '../../analysis/nonlinear/sign-claims'
import { splitEquations } from '../../analysis/nonlinear/split'
import { pencilDeterminant } from '../../linalg/determinant'
import { NonlinearSystem } from '../../systems/nonlinear-system'
import { memoryWeights } from '../../systems/recurrence'
import { required } from '../declaration'
import { define } from '../invoke'
import { nonlinearModel, symbolNames } from '../nonlinear-arguments'
import { count, matrix, scalar, symbolName } from '../types'

export const nonlinearSystem = define({
  name: 'nonlinearSystem',
  summary:
    'E x(k+1) = A x(k) + f, y = g in discrete time, where f and g are vectors of expressions in the symbols `states`, `inputs` and ' +
    '`counter`, which is k. With `alpha` the left side is E Δ^alpha x(k+1). By default E is the identity, A and f are zero and g is the state.',
  example:
    'symbols x1, x2, u\nsys = nonlinearSystem(E = [1 0; 0 0], A = [0 1; 0 1], f = [0; x2^2 + u], states = {x1, x2}, inputs = {u})\n' +
    'check length(simulate(sys, x0 = [0; 0], steps = 2).branches) == 4',
  parameters: [],
  options: {
    E: matrix,
    A: matrix,
    f: matrix,
    g: matrix,
    alpha: scalar,
    states: symbolNames,
    inputs: symbolNames,
    counter: symbolName,
  },
  run: (_, { states, ...rest }) =>
    new NonlinearSystem({
      ...rest,
      states: states?.length ? states : fail('argument', 'name the states, as states = {x1, x2}'),
    }),
})

export const nonlinearSplit = define({
  name: 'nonlinearSplit',
  summary:
    '{Aa, determinant, c, P, Q, A1, N, n1, n2, index, infiniteBlocks, variables, w, h1, h2, signs}: the Weierstrass form of E and ' +
    'Aa = A + alpha*E, or that of a given P and Q. In the variables w1, w2, ..., which are w = inv(Q)*x, the first n1 obey ' +
    'M w = A1 w + h1 and the others N M w = w + h2. Here M w(k) = w(k+1) - c[1] w(k-1) - c[2] w(k-2) - ..., listed for `lags` lags. ' +
    '`signs` says which of A1, h1, h2, minusH2 and g are nonnegative on the orthant, and whether monomialQ; that does not decide positivity.',
  example:
    'symbols x1, x2, w1\nr = nonlinearSplit(nonlinearSystem(E = [1 0; 0 0], A = eye(2), f = [0; -x1^2], alpha = 1/2, states = {x1, x2}))\n' +
    'check r.A1 == 3/2\ncheck r.h2 == -w1^2',
  parameters: [required('sys', nonlinearModel)],
  options: { P: matrix, Q: matrix, lags: count },
  run([sys], { P, Q, lags = 2 }, { recorder }) {
    if (!P !== !Q) fail('argument', 'give both P and Q, or neither')
    const split = splitEquations(sys, P && Q && { P, Q }, recorder)
    const determinant = toScalar(pencilDeterminant(sys.linear.E, split.Aa), 'z')
    return {
      ...split,
      /** det(zE - Aa). */
      determinant,
      /** The memory weights of the lags 1, 2, .... */
      c: memoryWeights(sys.linear, lags + 1).slice(1),
      /** Which parts are nonnegative on the orthant. That does not decide positivity. */
      signs: splitSigns(sys, split),
    }
  },
})
