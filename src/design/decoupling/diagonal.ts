import { assumeDefined, assumeNonzero, withoutAssumptions } from '../../algebra/assumptions'
import { ONE, rational } from '../../algebra/rational'
import type { Scalar } from '../../algebra/scalar'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { auditLoop } from '../../analysis/loop-audit'
import { range } from '../../core/arrays'
import { certify, fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { stack } from '../../linalg/blocks'
import { rank, solve } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import { leftKernel } from '../../linalg/subspaces'
import type { Pencil } from '../../pencil/pencil'
import type { System } from '../../systems/system'
import { rationalTransfer, systemPencil } from '../../systems/transfer'
import { type Channel, channelLaw, type ChannelLaw } from './channels'
import {
  channelPolynomials,
  type Decoupling,
  type DecouplingRequest,
  defaultPole,
  staticGains,
  steadyPoint,
  targetChannels,
  warningAbout,
} from './request'
import { derivativeStandIn, type StandIn, stateStandIn } from './stand-in'

/**
 * A law with a diagonal, nonsingular transfer matrix: u = -K x + G v, or with "pd" u = -K (x - h/2 Dx) + G v, which is
 * a state feedback of the bilinear transform (M. Chaabane, Pole assignment and decoupling of descriptor systems).
 */
export function decoupleDiagonally(
  system: System,
  method: 'pd' | 'static',
  request: DecouplingRequest,
  recorder?: Recorder,
): Decoupling {
  const { B, C } = system
  if (request.target && (request.poles || request.gain)) fail('argument', 'give either a target, or poles and gain')
  const targets = request.target && targetChannels(request.target, system)
  const polynomials = request.poles && channelPolynomials(request.poles, C.rows)
  const gains = staticGains(request.gain, C.rows)
  const H = rationalTransfer(system)
  const dependent = withoutAssumptions(() => leftKernel(H))
  if (dependent.rows > 0) {
    recorder?.note('These rows cancel the transfer matrix, and so that of every closed loop.', { H, w: dependent })
    const reason = `the transfer matrix has rank ${C.rows - dependent.rows}, but there are ${C.rows} outputs, and no feedback raises the rank`
    return { status: 'impossible', reason, witness: dependent }
  }

  const avoided = polynomials ?? targets?.flatMap(({ numerator, denominator }) => [numerator, denominator]) ?? []
  const step = method === 'pd' ? (request.step ?? defaultStep(system, avoided)) : undefined
  const standIn = step ? derivativeStandIn(system, step, recorder) : stateStandIn(system, recorder)
  if (!standIn)
    return { status: 'not found', reason: 'method "static" needs a proper transfer matrix; method "pd" does not' }
  const { indices, Bstar, degrees } = standIn
  recorder?.note('Row $i$ of $B^*$ is the first nonzero one among $C_i B, C_i A B, \\ldots$ of the standard system.', {
    d: indices,
    'B^*': Bstar,
  })

  // The stand-in covers every law of the form asked for only if the plant is square and no state is left out.
  const isComplete = B.columns === C.rows && (step !== undefined || withoutAssumptions(() => rank(system.E)) === B.rows)
  const refusal = (reason: string, witness: Matrix | null, isProved = isComplete): Decoupling =>
    isProved ? { status: 'impossible', reason, witness } : { status: 'not found', reason }
  if (withoutAssumptions(() => rank(Bstar)) < C.rows) {
    const reason = step
      ? `Bstar is singular for step = ${step.toString()}; other steps decouple the system, such as ${defaultStep(system, avoided).toString()}`
      : 'the rows of Bstar are dependent, which rules out the law of Falb and Wolovich; method "pd" decouples the system'
    return refusal(
      reason,
      withoutAssumptions(() => leftKernel(Bstar)),
    )
  }

  const channels: ServedChannel[] = []
  for (const output of range(C.rows)) {
    if (targets) {
      const served = serve(standIn, output, targets[output])
      const isProved = isComplete && (method === 'static' || request.step !== undefined)
      const law = step ? `law with step = ${step.toString()}` : 'law'
      if (!served) return refusal(`no ${law} gives output ${output + 1} its target`, null, isProved)
      channels.push(served)
      continue
    }
    const pole = defaultPole(system, step ?? request.step)
    const denominator = polynomials?.[output] ?? U.fromRoots(range(degrees[output]).map(() => pole))
    if (step && U.evaluate(denominator, pole.negate()).isZero())
      fail('argument', `2/step = ${pole.negate().toString()} cannot be a pole; take another step`)
    const served = channelsWithPoles(system, standIn, H, output, denominator, gains[output])
      .map((channel) => serve(standIn, output, channel))
      .find((found) => found !== undefined)
    channels.push(served ?? refusePoleCount(output, degrees[output], U.degree(denominator)))
  }
  return certifiedLaw(system, standIn, channels, step, recorder)
}

interface ServedChannel {
  readonly channel: Channel
  readonly law: ChannelLaw
}

function serve(standIn: StandIn, output: number, channel: Channel): ServedChannel | undefined {
  const law = channelLaw(standIn.standard, output, standIn.degrees[output], standIn.translate(channel, output))
  return law && { channel, law }
}

function refusePoleCount(output: number, needed: number, given: number): never {
  const takes = `output ${output + 1} takes ${needed} pole${needed === 1 ? '' : 's'}`
  return fail('argument', `${takes}, but ${given} ${given === 1 ? 'was' : 'were'} given`)
}

function certifiedLaw(
  system: System,
  standIn: StandIn,
  channels: readonly ServedChannel[],
  step?: Scalar,
  recorder?: Recorder,
): Decoupling {
  const { C, variable } = system
  const { indices, Bstar } = standIn
  const [inputs, states] = (['input', 'state'] as const).map((part) => stack(...channels.map(({ law }) => law[part])))
  recorder?.note(
    'Each channel has its transfer function $T_i$ exactly when $v = W u + Y x$; the rows of $W$ are multiples of those of $B^*$.',
    { W: inputs, Y: states },
  )
  const G = solve(inputs, Matrix.identity(C.rows))
  const { K, Kd } = standIn.gains(G.multiply(states))
  recorder?.note(`Solve for $u$: $W G = I$ and $K = G Y$${step ? ', with $K_d = -(h/2) K$' : ''}.`, {
    G,
    K,
    ...(step && { K_d: Kd }),
  })
  for (const gain of [K, Kd, G]) if (!gain.integers) assumeDefined(gain.entries)

  const visible = channels.reduce<Univariate>((all, { channel }) => U.multiply(all, polesOf(channel)), [ONE])
  const audit = auditLoop(system, { K, Kd, G }, visible, recorder)
  const transfer = Matrix.diagonal(
    channels.map(({ channel }) =>
      U.toScalar(channel.numerator, variable).divide(U.toScalar(channel.denominator, variable)),
    ),
  )
  certify(
    withoutAssumptions(() => rationalTransfer(audit.closedLoop)).equals(transfer),
    'the closed loop has the diagonal transfer matrix',
  )
  recorder?.note('Check: the transfer matrix of the closed loop is the diagonal one.', { T: transfer })
  const warning = warningAbout(audit)
  const reason = `the closed loop has a diagonal transfer matrix${warning ? `; warning: ${warning}` : ''}`
  return { status: 'solved', reason, K, Kd, G, step: step ?? null, indices, Bstar, transfer, ...audit, warning }
}

function polesOf({ numerator, denominator }: Channel): Univariate {
  return U.divide(denominator, U.gcd(numerator, denominator)).quotient
}

/**
 * The first step for which 2/step is no pole or zero, and no root to avoid. It runs through 1, 2, 3, ..., or in discrete
 * time through their reciprocals, so that -2/step is a stable pole.
 */
function defaultStep(system: System, avoided: readonly Univariate[]): Scalar {
  const hasFullRank = ({ E, A }: Pencil, point: Scalar): boolean =>
    withoutAssumptions(() => rank(E.scale(point).subtract(A))) === A.rows
  for (let k = 1; ; k++) {
    const point = system.time === 'continuous' ? rational(k) : rational(1, system.alpha ? k : k + 1)
    const isFree = avoided.every((p) => !U.evaluate(p, point).isZero())
    if (isFree && hasFullRank(system, point) && hasFullRank(systemPencil(system), point))
      return rational(2).divide(point)
  }
}

/** The transfer functions with these poles, best first. Poles beyond the least number let a row keep its own zeros. */
function channelsWithPoles(
  system: System,
  standIn: StandIn,
  H: Matrix,
  output: number,
  denominator: Univariate,
  gain: Scalar,
): Channel[] {
  const surplus = U.degree(denominator) - standIn.degrees[output]
  if (surplus < 0) return []
  const point = steadyPoint(system)
  const numerators = [standIn.leastNumerator(output)]
  if (surplus > 0) {
    const tops = H.selectRows([output]).entries.map((entry) => U.fromScalar(entry.asQuotient()[0], system.variable))
    const zeros = tops.reduce(U.gcd)
    if (!U.evaluate(zeros, point).isZero() && U.degree(zeros) <= U.degree(denominator)) numerators.unshift(zeros)
  }
  return numerators.map((numerator) => {
    const [top, bottom] = [numerator, denominator].map((p) => U.evaluate(p, point))
    // An integrator or a zero at the steady point leaves no static gain to set.
    if (top.isZero() || bottom.isZero()) return { numerator: U.scale(numerator, gain), denominator }
    for (const value of [top, bottom, gain]) assumeNonzero(value)
    return { numerator: U.scale(numerator, gain.multiply(bottom).divide(top)), denominator }
  })
}
