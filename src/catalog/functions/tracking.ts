import type { Scalar } from '../../algebra/scalar'
import { Matrix } from '../../linalg/matrix'
import * as signs from '../../analysis/overshoot/overshoot'
import { assignEigenstructure as eigenstructureGain } from '../../design/tracking/eigenstructure'
import { targetPolynomial } from '../../design/placement/target'
import { trackNonovershooting as tracker } from '../../design/tracking/tracking'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import type { MatrixInput } from '../loose-input'
import { choice, linearSystem, listOf, matrix, scalar, scalars, type Type } from '../types'

const TIME = choice('continuous', 'discrete')

const listsOfPoles: Type<readonly MatrixInput[], (readonly Scalar[])[]> = listOf(
  scalars,
  'a list of poles for each output',
)

export const assignEigenstructure = define({
  name: 'assignEigenstructure',
  summary:
    'The design {K, V, W, closedLoop} of a feedback u = -K x, free of impulses, with rank(E) listed poles. Column k of `vectors` ' +
    'prescribes the eigenvector v of pole k, and that of `directions` its output; a zero direction hides the mode. K*V == -W, where ' +
    'a complex pair has its real and imaginary parts as columns. On the kernel of E the gain is K0, which must remove the impulses.',
  example: 'check assignEigenstructure(ss(zeros(2), eye(2)), {-1, -2}, vectors = [1 1; 0 1]).K == [1 1; 0 2]',
  parameters: [required('sys', linearSystem), required('poles', scalars), optional('vectors', matrix)],
  options: { directions: matrix, K0: matrix },
  run: ([sys, poles, vectors], options, { recorder }) =>
    eigenstructureGain(sys, poles, { vectors, ...options }, recorder),
})

export const trackNonovershooting = define({
  name: 'trackNonovershooting',
  summary:
    'The design {K, L, xss, uss, error, nonovershooting, global, closedLoop} of u = uss - K (x - xss), which brings y to a constant ' +
    'reference. Each output shows only its own list of `poles`, which are chosen if left out; the other modes are hidden at stable ' +
    'zeros, or at `hidden`. `error` is r - y in t from x0 (by default 0), and `nonovershooting` the exact verdict that it keeps its ' +
    'sign. With the poles `observer`, an estimate that starts at 0 stands for x. K0 is as for assignEigenstructure.',
  example:
    'r = trackNonovershooting(ss([0 1; 0 0], [0; 1], [1 0]), 1, poles = {{-1, -2}})\ncheck r.error == 2*exp(-t) - exp(-2*t)\ncheck r.nonovershooting',
  parameters: [
    required('sys', linearSystem),
    required('reference', scalars),
    optional('poles', listsOfPoles),
    optional('x0', scalars),
    optional('observer', scalars),
  ],
  options: { hidden: scalars, K0: matrix },
  run([sys, reference, poles, x0, observer], { hidden, K0 }, { recorder }) {
    const lists = poles && sys.C.rows === 1 && poles.every((list) => list.length === 1) ? [poles.flat()] : poles
    const request = {
      visible: lists?.map(targetPolynomial),
      hidden: hidden && targetPolynomial(hidden),
      observer: observer && targetPolynomial(observer),
      x0: x0 && Matrix.vector(x0),
      K0,
    }
    return tracker(sys, Matrix.vector(reference), request, recorder)
  },
})

export const overshoot = define({
  name: 'overshoot',
  summary:
    'The verdict that some component of an error, a sum of polynomials times exponentials in t, changes sign for t > 0, or with ' +
    'time = "discrete" over the steps t = 0, 1, .... `crossings` lists the times, and `byOutput` those of each component; they are ' +
    'null if there are infinitely many. Touching zero is no crossing.',
  example: 'check overshoot(exp(-t) - 2*exp(-2*t)).crossings == {log(2)}\ncheck not overshoot(2*exp(-t) - exp(-2*t))',
  parameters: [required('error', scalars)],
  options: { time: TIME },
  run: ([error], { time = 'continuous' }, { recorder }) =>
    signs.overshoot(
      error.map((component) => signs.signalOf(component, time)),
      time,
      recorder,
    ),
})

export const settlingTime = define({
  name: 'settlingTime',
  summary:
    'The last time at which an error, given as for overshoot, enters the band |error| < band; 0 if it never leaves it.',
  example: 'check settlingTime(exp(-t), 1/50) == log(50)',
  parameters: [required('error', scalar), required('band', scalar)],
  options: { time: TIME },
  run: ([error, band], { time = 'continuous' }, { recorder }) =>
    signs.settlingTime(signs.signalOf(error, time), band, time, recorder),
})
