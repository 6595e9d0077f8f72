import { placeInRegion } from '../../design/output/in-region'
import { inverseEigenproblem as withEigenvalues } from '../../design/output/inverse-eigenproblem'
import { outputLaw } from '../../design/output/law'
import { placeByOutput } from '../../design/output/place-output'
import { targetPolynomial } from '../../design/placement/target'
import { Region } from '../../spectrum/region'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { systemOrDelays } from '../model-types'
import { columns, count, either, flag, region, scalars } from '../types'

export const placeOutput = define({
  name: 'placeOutput',
  summary:
    'The design {Ky, Kf, closedLoop, approximate, polynomial, solutions} of u = -Ky y with the given poles, or with all poles in a region. ' +
    '`forward = true` adds -Kf y(k+1), and `proportional = false` leaves only that. With `stored = true` (or a count) Ky acts on ' +
    '[y(k); y(k-1); ...]. `solutions` lists every real Ky where they are proved finitely many. Gains found by iteration are `approximate`.',
  example:
    'sys = ss([0 1; 0 -3], [0; 1], [1 0])\ncheck placeOutput(sys, {-1, -2}).Ky == 2\ncheck placeOutput(sys, {-1, -1}).status == "impossible"',
  parameters: [
    required('sys', systemOrDelays),
    required('poles', either(region, scalars)),
    optional('forward', flag),
    optional('stored', either(flag, count)),
  ],
  options: { proportional: flag },
  run([sys, poles, forward, stored], { proportional }, { recorder }) {
    const law = outputLaw(sys, { forward, stored, proportional })
    return poles instanceof Region
      ? placeInRegion(law, poles, recorder)
      : placeByOutput(law, targetPolynomial(poles), recorder)
  },
})

export const inverseEigenproblem = define({
  name: 'inverseEigenproblem',
  summary:
    "The design {Gamma, approximate, polynomial, solutions} of a real matrix with Gamma*Xr == Yr, Gamma'*Xl == Yl and the given " +
    'eigenvalues. Either pair may be []. The methods and answers are those of placeOutput.',
  example: 'check inverseEigenproblem([], [], [1; 0], [0; 1], {1/2, 1/2}).Gamma == [0 1; -1/4 1]',
  parameters: [
    required('Xr', columns),
    required('Yr', columns),
    required('Xl', columns),
    required('Yl', columns),
    required('poles', scalars),
  ],
  run: ([Xr, Yr, Xl, Yl, poles], _, { recorder }) =>
    withEigenvalues({ Xr, Yr, Xl, Yl }, targetPolynomial(poles), recorder),
})
