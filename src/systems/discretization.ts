import { raise } from '../algebra/functions'
import { rational } from '../algebra/rational'
import type { Scalar } from '../algebra/scalar'
import { fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { beside, stack } from '../linalg/blocks'
import { tryInverse } from '../linalg/echelon'
import { Matrix } from '../linalg/matrix'
import { spectralSplit } from '../pencil/spectral-split'
import { flowMatrix } from '../spectrum/matrix-exponential'
import { normalized, sampledPlant } from './sampled-loop'
import type { System } from './system'

export const DISCRETIZATIONS = ['zoh', 'euler', 'tustin'] as const

export function discretize(
  system: System,
  step: Scalar,
  method: (typeof DISCRETIZATIONS)[number],
  recorder?: Recorder,
): System {
  if (system.time !== 'continuous') fail('argument', 'the system is discrete already')
  if (system.alpha && !system.isFractional()) return discretize(system.with({ alpha: null }), step, method, recorder)
  const sampled = system.with({ time: 'discrete', sampleTime: step })
  if (system.alpha) {
    if (method !== 'euler')
      fail(
        'unsupported',
        'a Caputo system is discretised by method = "euler" only, which gives a fractional difference',
      )
    const weight = raise(step, system.alpha)
    recorder?.note('Put $h^{-\\alpha} \\Delta^\\alpha x(k+1)$ for the derivative.')
    return sampled.with({ A: system.A.scale(weight), B: system.B.scale(weight) })
  }
  if (method === 'zoh') return holdInput(sampled, step, recorder)
  recorder?.note(
    method === 'euler' ? 'Put $(x(k+1) - x(k))/h$ for the derivative.' : 'Put $s = (2/h) (z - 1)/(z + 1)$.',
  )
  const plant = sampledPlant(system, { step, method })
  if (method === 'euler') return plant
  const M =
    (plant.E.isSquare() && tryInverse(plant.E)) ||
    fail('undefined', "E - h/2*A is singular, so Tustin's map fails at this step; choose another")
  recorder?.note('Multiply by $M = (E - h A/2)^{-1}$, and take the present input out of the state.', { M })
  const B = M.multiply(plant.B)
  return plant.with({
    E: undefined,
    A: M.multiply(plant.A),
    B,
    C: system.C.multiply(M, system.E),
    D: system.D.add(system.C.multiply(B).scale(rational(1, 2))),
  })
}

/** Both matrices of the step are blocks of exp(h [A, B; 0, 0]). The algebraic part of a descriptor system is kept as it is. */
function holdInput(system: System, step: Scalar, recorder?: Recorder): System {
  const [n, m] = [system.A.rows, system.B.columns]
  const flow = (A: Matrix, B: Matrix): Matrix[] => {
    const generator = stack(beside(A, B), Matrix.zeros(m, n + m))
    const top = flowMatrix(generator, step).sliceRows(0, n)
    recorder?.note('Over one step the state and the held input follow $e^{h M}$, whose first rows are needed.', {
      M: generator,
      '[\\Phi \\; \\Gamma]': top,
    })
    return [top.sliceColumns(0, n), top.sliceColumns(n)]
  }
  const standard = normalized(system)
  if (standard) {
    const [A, B] = flow(standard.A, standard.B)
    return standard.with({ A, B })
  }
  const { Pr, Af, Bf, K } = spectralSplit(system, system.B, recorder)
  if (K.slice(1).some((term) => !term.isZero()))
    fail('undefined', 'the state depends on derivatives of the input, so a held input causes impulses')
  const [A, B] = flow(Af, Bf)
  return system.with({ E: Pr, A: A.multiply(Pr).add(Pr).subtract(Matrix.identity(n)), B: B.add(K[0]) })
}
