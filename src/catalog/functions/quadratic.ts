import type { Scalar } from '../../algebra/scalar'
import { fail } from '../../core/errors'
import { regulatorInDisk } from '../../design/regulators/disk-regulator'
import { regulator, requireRegulable } from '../../design/regulators/regulator'
import { regulatorWeights, symmetricWeight } from '../../design/regulators/weights'
import { inAnyOrder } from '../../formats/value'
import { Disk } from '../../spectrum/region'
import { hamiltonianOf } from '../../spectrum/riccati'
import { checkGain } from '../../systems/closed-loop'
import { normalized } from '../../systems/sampled-loop'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { delayFreeSystem } from '../model-types'
import { columns, linearSystem, matrix, positiveCount, region, scalars } from '../types'

const WEIGHTS = [required('Q', matrix), optional('R', matrix), optional('S', columns)] as const

function withUnorderedPoles<D extends { status: string; poles?: Scalar[] | null }>(design: D): D {
  return design.poles ? { ...design, poles: inAnyOrder(design.poles) } : design
}

export const lqr = define({
  name: 'lqr',
  summary:
    "The design {K, P, approximate, closedLoop, poles} of the stabilising u = -K x with the least sum or integral of x'Qx + 2 x'Su + u'Ru, " +
    "which is x(0)' P x(0). A number stands for a multiple of the identity, and R is 1 by default. K and P are exact when they are " +
    'rational; otherwise K is rounded to `digits` (12) and its loop is proved stable.',
  example: 'check lqr(ss([0 1; 0 0], [0; 1]), diag([1 2]), 1).K == [1 2]',
  parameters: [required('sys', delayFreeSystem), ...WEIGHTS],
  options: { digits: positiveCount },
  run([sys, Q, R, S], { digits }, { recorder }) {
    requireRegulable(sys)
    return withUnorderedPoles(regulator(sys, regulatorWeights(sys, { Q, R, S }), digits, recorder))
  },
})

export const lqrInDisk = define({
  name: 'lqrInDisk',
  summary:
    'The design {K, Q, P, H2, optimal, gershgorin, closedLoop, poles} of a regulator with every pole proved inside the open disk. The ' +
    "weight is Q = inv(M)' * T1^-2 * H3 * inv(M), for eigenvectors M (by default of length 1, sorted by eigenvalue or as in `order`) " +
    'and diagonal H3 > 0, H4 < 0 and T1, which are chosen unless given. If no such weight is found, K is not `optimal` and Q is null.',
  example: 'design = lqrInDisk(ss(1, 1), disk(-6, 2))\ncheck design.Q == 35 and design.K == 7',
  parameters: [
    required('sys', delayFreeSystem),
    required('disk', region),
    optional('R', matrix),
    optional('M', matrix),
    optional('H3', matrix),
    optional('H4', matrix),
    optional('T1', matrix),
  ],
  options: { order: scalars, digits: positiveCount },
  run([sys, disk, R, M, H3, H4, T1], options, { recorder }) {
    requireRegulable(sys)
    if (!(disk instanceof Disk)) return fail('argument', 'the region must be a disk; for a half-plane use place')
    return withUnorderedPoles(regulatorInDisk(sys, disk, { R, M, H3, H4, T1, ...options }, recorder))
  },
})

export const hamiltonian = define({
  name: 'hamiltonian',
  summary:
    "The matrix [A, -B*inv(R)*B'; -Q, -A'] of a continuous system, whose stable eigenvalues are the poles of lqr. A cross weight S " +
    "puts A - B*inv(R)*S' for A and Q - S*inv(R)*S' for Q.",
  example: 'symbols q\ncheck charpoly(hamiltonian(ss(-10, 1), q, 1)) == s^2 - 100 - q',
  parameters: [required('sys', linearSystem), ...WEIGHTS],
  run([sys, Q, R, S]) {
    requireRegulable(sys)
    const { A, B, time } = normalized(sys) ?? fail('argument', 'the Hamiltonian matrix needs an invertible E')
    if (time === 'discrete') fail('argument', 'the Hamiltonian matrix belongs to continuous time')
    const [n, m] = [B.rows, B.columns]
    const weights = { Q: symmetricWeight('Q', Q, n), R: symmetricWeight('R', R, m), S: S && checkGain('S', S, n, m) }
    return hamiltonianOf({ A, B, ...weights, time })!
  },
})
