/** Positivity in discrete time: each entry of a later state must be nonnegative on the cone of consistent nonnegative data. */
import { Condition, implies } from '../../algebra/conditions'
import { currentGiven } from '../../algebra/conditions/given'
import { ONE } from '../../algebra/rational'
import { range } from '../../core/arrays'
import { certify } from '../../core/errors'
import type { Recorder } from '../../core/steps'
import { stack } from '../../linalg/blocks'
import { Matrix } from '../../linalg/matrix'
import { hasSign, signTest } from '../../linalg/signs'
import type { Cone, ConeTest } from '../../optimize/cone'
import { memoryReach, memoryWeights } from '../../systems/recurrence'
import type { System } from '../../systems/system'
import { type PositivityFinding, refutation } from './finding'
import { entryAt, FreeData, highestOrder, type Motion, motionOf, scarcityRemark } from './motion'
import { difference, weightedPast } from '../response/signals'

/** Where one step does not decide, so many are searched. */
export const SEARCHED_STEPS = 40

/** The first steps of all solutions, as linear forms in the free data. */
class Unrolled {
  readonly data: FreeData
  readonly z: Matrix[]
  readonly x: Matrix[]
  readonly cone: Cone

  constructor(
    private readonly system: System,
    private readonly motion: Motion,
    steps: number,
  ) {
    const order = highestOrder(motion)
    const data = (this.data = new FreeData(motion, steps + order + 1))
    const weights = memoryWeights(system, steps + order)
    const differences = [data.u]
    for (let j = 0; j < order; j++) differences.push(difference(weights, differences[j]))
    this.z = [data.z]
    for (let k = 0; k < steps; k++) this.z.push(data.drift(this.z[k], data.u[k]).add(weightedPast(weights, this.z, k)))
    this.x = this.z.map((z, k) =>
      data.state(
        z,
        differences.map((signal) => signal[k]),
      ),
    )
    this.cone = data.cone(this.x[0])
  }

  forms(signal: 'x' | 'y', step: number): Matrix {
    const { C, D } = this.system
    return signal === 'x' ? this.x[step] : C.multiply(this.x[step]).add(D.multiply(this.data.u[step]))
  }

  test(signal: 'x' | 'y', step: number): ConeTest & { readonly refuted?: PositivityFinding } {
    const forms = this.forms(signal, step)
    const test = this.cone.test(forms)
    if (!test.breach) return test
    const { row, point } = test.breach
    const isWitness = signTest(this.cone.L.multiply(point), '>=').when.truth() !== false
    certify(isWitness && (forms.multiply(point).get(row, 0).sign() ?? -1) < 0, 'the witness leaves the orthant')
    const index = this.motion.K.length
    const samples = range(step + Math.max(1, index)).map((k) => this.data.u[k]?.multiply(point).transpose())
    const u = stack(...samples.map((sample) => sample ?? Matrix.zeros(1, this.system.B.columns)))
    const isEntry = index === 0 && step === (signal === 'x' ? 1 : 0)
    const names = signal === 'x' ? stateNames(this.system) : (['C', 'D'] as const)
    const entry = isEntry ? entryAt(names, forms, row, point, forms.columns - this.data.u.length * u.columns) : null
    const witness = { entry, x0: this.x[0].multiply(point), u, signal, component: row + 1, step }
    return { ...test, refuted: refutation(witness) }
  }
}

function stateNames({ E, alpha }: System): readonly [string, string] {
  const [A, B] = E.isIdentity() ? ['A', 'B'] : ['Af', 'Bf']
  return [alpha ? `${A} + alpha*I` : A, B]
}

export function judgeDiscrete(system: System, recorder?: Recorder): PositivityFinding {
  const motion = motionOf(system, recorder)
  const first = new Unrolled(system, motion, 1)
  if (motion.K.length > 0) {
    recorder?.note(
      'Write the first two states in the free data $w = (z, u(0), u(1), \\dots)$, with $P_r x(0) = V z$.',
      {
        V: motion.V,
        'x(0)': first.x[0],
        'x(1)': first.x[1],
      },
    )
  }
  const next = first.test('x', 1)
  if (next.refuted) return next.refuted
  const output = first.test('y', 0)
  if (output.refuted) return output.refuted

  const necessary = next.when.and(output.when)
  const certificate = next.weights && output.weights && { state: next.weights, algebraic: [], output: output.weights }
  if (certificate) {
    recorder?.note('With $v = (x(0), u(0), u(1), \\dots)$, $x(1) = H v$ and $y(0) = G v$; both must be nonnegative.', {
      H: certificate.state,
      G: certificate.output,
    })
  }
  const grounds =
    motion.K.length === 0
      ? `${stateNames(system).join(', ')}, C and D are nonnegative`
      : 'the next state and the output are nonnegative combinations of the state and the inputs'
  const remark = necessary.truth() ? scarcityRemark(motion, first.cone, first.x[0]) : ''
  const finding = { when: necessary, yes: grounds + remark, no: 'the first step can leave the orthant', certificate }
  if (memoryReach(system) < 1 || necessary.truth() === false) return finding

  const withMemory = { ...finding, yes: `${grounds}, and the memory keeps the state nonnegative${remark}` }
  const harmless = memoryIsHarmless(system, motion, first, recorder)
  if (implies(currentGiven().and(necessary), harmless)) return withMemory
  const open = Condition.undecided(memoryDoubt(system))
  if (system.symbols().length === 0) {
    const searched = search(system, motion, recorder)
    return searched === true ? withMemory : (searched ?? { when: necessary.and(open) })
  }
  const second = new Unrolled(system, motion, 2)
  const later = Condition.all([second.test('x', 2).when, second.test('y', 1).when, open])
  return { ...withMemory, when: necessary.and(harmless.or(later)), no: 'the first two steps can leave the orthant' }
}

export function memoryDoubt({ alpha }: Pick<System, 'alpha'>): string {
  const hint = alpha?.symbols().length ? '; it may help to assume that the order lies between 0 and 1' : ''
  return `the first steps stay nonnegative, but the memory has negative terms${hint}`
}

/**
 * Suppose that V z >= 0 at every nonnegative start. Up to the order 1 the memory adds positive multiples of earlier V z.
 * Above it, Δ^alpha has a nonnegative inverse, so it is enough that Δ^alpha V z >= 0 as well.
 */
function memoryIsHarmless(system: System, motion: Motion, { data, cone }: Unrolled, recorder?: Recorder): Condition {
  const isCausal = Condition.all(motion.K.slice(1).map((term) => signTest(term, '==').when))
  const dynamic = cone.test(motion.V.multiply(data.z)).when
  const isLow = hasSign(system.alpha!.subtract(ONE), '<=')
  const mayGrow = isLow.truth() !== true && system.memory === null
  const grows = mayGrow ? cone.test(motion.V.multiply(data.drift(data.z, data.u[0]))).when : Condition.FALSE
  const when = Condition.all([isCausal, dynamic, isLow.or(grows)])
  if (when.truth()) recorder?.note('The memory acts on $P_r x \\ge 0$ alone, and keeps it nonnegative.')
  return when
}

/**
 * Looks for a later step that fails, and for a proof that none does. The weights of an order below 1 are positive and
 * fall, so the memory of z(0) is outweighed for ever once V (z(0) + ... + z(k - 1)) >= 0, or once it is cut off.
 */
function search(system: System, motion: Motion, recorder?: Recorder): PositivityFinding | true | undefined {
  const canEnd = highestOrder(motion) === 0 && system.alpha!.subtract(ONE).sign() === -1
  let step = 1
  for (const horizon of [SEARCHED_STEPS / 8, SEARCHED_STEPS]) {
    const later = new Unrolled(system, motion, horizon)
    for (; step <= horizon; step++) {
      const { refuted } = [later.test('x', step), later.test('y', step)].find((test) => test.refuted) ?? {}
      if (refuted) return refuted
      if (!canEnd) continue
      const total = motion.V.multiply(later.z.slice(0, step).reduce((sum, z) => sum.add(z)))
      if (step > memoryReach(system) || later.cone.test(total).when.truth()) {
        recorder?.note(`The first ${step} steps are nonnegative, and from then on so is the memory.`)
        return true
      }
    }
  }
  return undefined
}
