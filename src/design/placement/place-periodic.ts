/** H. A. Tehrani, Pole assignment of linear discrete-time periodic systems in specified discs through state feedback. */
import { cheapest, range } from '../../core/arrays'
import { fail } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import type { Design } from '../../core/verdict'
import { collectAssumptions, inheritAssumptions, withoutAssumptions } from '../../algebra/assumptions'
import { ONE } from '../../algebra/rational'
import * as U from '../../algebra/univariate'
import type { Univariate } from '../../algebra/univariate'
import { characteristicPolynomial, polynomialAt } from '../../linalg/determinant'
import { Matrix } from '../../linalg/matrix'
import { kernel } from '../../linalg/subspaces'
import { periodicLoop } from '../../systems/model-loops'
import { PeriodicSystem } from '../../systems/periodic-system'
import { fixedModes, poleSystem } from '../../analysis/characteristic'
import { trialMatrices, TRIALS } from '../dynamic-part'
import type { Obstacle, Wanted } from './feedback-kind'
import { gainCost } from './gain-cost'
import { quotientCoordinates, separableFactor } from './moving-part'
import { chooseAround } from './pole-regions'
import { type Selection, splitSpectrum } from './spectrum-split'
import { assignPolynomial } from './state-placement'
import { certifyPoles, counted, fixedModesProof, requirePoleCount } from './target'

export interface PeriodicOptions {
  readonly selection?: Selection
  /** Gains that are prescribed, with null at the steps that are free. */
  readonly gains?: readonly (Matrix | null)[]
}

export type PeriodicPlacement = Design<
  {
    /** The gains of u(k) = -K[k] x(k) over one period. */
    readonly K: Matrix[]
    /** The system under the feedback. */
    readonly closedLoop: PeriodicSystem
  },
  Obstacle
>

/** Gains u(k) = -K[k] x(k) with the wanted multipliers. */
export function placePeriodic(
  system: PeriodicSystem,
  wanted: Wanted,
  { selection, gains }: PeriodicOptions = {},
  recorder?: Recorder,
): PeriodicPlacement {
  const n = system.A[0].rows
  if (gains && gains.length !== system.period)
    fail('shape', `the period is ${system.period}, but gains lists ${gains.length}`)
  const preset = system.B.map((B, k) => gains?.[k] ?? Matrix.zeros(B.columns, n))
  const plant = new PeriodicSystem(
    periodicLoop(system, preset).A,
    system.B.map((B, k) => (gains?.[k] ? Matrix.zeros(n, B.columns) : B)),
  )
  const { value: part, ...needs } = collectAssumptions(() => movingMultipliers(plant, selection, recorder))
  const order = part.system.A[0].rows
  if ('polynomial' in wanted) {
    const [moved, given] = [order - U.degree(part.carried), U.degree(wanted.polynomial)]
    if (!selection) requirePoleCount(wanted.polynomial, n)
    else if (moved !== given)
      fail('argument', `the assignment moves ${counted(moved, 'multiplier')}, but it has ${counted(given, 'new pole')}`)
  }

  const { value: fixed, ...generic } = collectAssumptions(() => fixedModes(part.system))
  const open = characteristicPolynomial(part.system.monodromy())
  const choice =
    'regions' in wanted
      ? chooseAround(wanted, { total: order, fixed, open, variable: 'z' }, part.carried, recorder)
      : ({ status: 'solved', target: U.multiply(wanted.polynomial, part.carried) } as const)
  const refused = (obstacle: PeriodicPlacement): PeriodicPlacement => {
    for (const assumptions of [needs, generic]) inheritAssumptions(assumptions)
    return gains ? { ...obstacle, reason: `with the gains that are given, ${obstacle.reason}` } : obstacle
  }
  if (choice.status !== 'solved') return refused(choice)
  const blocked = fixedModesProof(fixed, choice.target, 'z', recorder)
  if (blocked) return refused(blocked)

  const found = withoutAssumptions(() => searchGains(part.system, choice.target, recorder))
  if (!found)
    return { status: 'not found', reason: 'no trial gains at the other steps let one step assign the multipliers' }
  const K = found.map((gain, k) => (gains?.[k] ? preset[k] : gain.multiply(part.coordinates[k])))
  const closedLoop = periodicLoop(system, K)
  certifyPoles(poleSystem(closedLoop), K, U.multiply(choice.target, part.untouched), recorder)
  return {
    status: 'solved',
    reason: `the new multipliers ${'regions' in wanted ? 'lie in the region' : 'are those asked for'}`,
    K,
    closedLoop,
  }
}

/** The quotient by the kept modes, which at step k span the kernel of kept(monodromy at k). */
function movingMultipliers(
  system: PeriodicSystem,
  selection?: Selection,
  recorder?: Recorder,
): { system: PeriodicSystem; coordinates: Matrix[]; untouched: Univariate; carried: Univariate } {
  const { A, B, period } = system
  if (!selection)
    return { system, coordinates: A.map(({ rows }) => Matrix.identity(rows)), untouched: [ONE], carried: [ONE] }
  const open = characteristicPolynomial(system.monodromy())
  const { kept, divided } = splitSpectrum(open, selection, 'z')
  if (divided)
    fail(
      'unsupported',
      'only some roots of an irreducible factor would move; move them all, or ask for method = "exact"',
    )
  const untouched = separableFactor(open, kept)
  const quotients = range(period).map((k) => quotientCoordinates(kernel(polynomialAt(untouched, system.monodromy(k)))))
  const ahead = (k: number): Matrix => quotients[(k + 1) % period].X
  const coordinates = quotients.map(({ X }) => X)
  recorder?.note('At each step the coordinates $W_k x$ vanish on the kept modes.', { W: coordinates })
  return {
    system: new PeriodicSystem(
      A.map((matrix, k) => ahead(k).multiply(matrix.selectColumns(quotients[k].free))),
      B.map((matrix, k) => ahead(k).multiply(matrix)),
    ),
    coordinates,
    untouched,
    carried: U.divide(kept, untouched).quotient,
  }
}

/** With trial gains at all other steps the monodromy matrix is P A_j - P B_j K_j, so one step places the multipliers. */
function searchGains(system: PeriodicSystem, target: Univariate, recorder?: Recorder): Matrix[] | undefined {
  const { A, B, period } = system
  const next = trialMatrices()
  for (const trial of range(TRIALS)) {
    const others = B.map(({ rows, columns }) =>
      trial === 0 ? Matrix.zeros(columns, rows) : next(columns, rows, trial),
    )
    const loop = periodicLoop(system, others)
    const attempts = range(period).flatMap((step) => {
      const P = loop.transition(step + period, step + 1)
      const pair = { A: P.multiply(A[step]), B: P.multiply(B[step]) }
      const K = assignPolynomial(pair.A, pair.B, target)
      return K ? [{ step, pair, K }] : []
    })
    const best = cheapest(attempts, ({ K }) => gainCost(K))
    if (!best) continue
    const { step, pair, K } = best
    const gains = others.with(step, K)
    if (recorder) {
      const rest = trial === 0 ? 'no feedback' : 'trial gains'
      recorder.note(
        `With ${rest} at the other steps, a period from $k = ${step}$ is $A - B K_{${step}}$ for this pair.`,
        pair,
      )
      assignPolynomial(pair.A, pair.B, target, recorder)
      recorder.note('These are the gains of one period.', { K: gains })
    }
    return gains
  }
  return undefined
}
