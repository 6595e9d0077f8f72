import { withoutAssumptions } from '../../algebra/assumptions'
import { fail } from '../../core/errors'
import { isRecord } from '../../formats/value'
import { coefficientOf } from '../../linalg/bivariate'
import { inverse } from '../../linalg/echelon'
import { Matrix } from '../../linalg/matrix'
import {
  descriptorWithMoreStates,
  descriptorWithSameState,
  requireStandardShape,
  systemOfPencil,
} from '../../systems/descriptor-2d'
import { multiplierBetween, type StandardForm2D } from '../../systems/shuffle-2d'
import { System2D } from '../../systems/system-2d'
import { optional, required } from '../declaration'
import { define } from '../invoke'
import { model2D } from '../model-types'
import { columns, either, flag, matrix, type Type } from '../types'

type Reduction = Pick<StandardForm2D, 'H' | 'C' | 'L'>

const reduction: Type<Reduction, Reduction> = {
  description: 'the result of shuffle for a 2D system',
  read: (raw) => (isRecord(raw) && [raw.H, raw.C, raw.L].every((field) => field instanceof Matrix) ? raw : undefined),
  takesRecords: true,
}

export const system2D = define({
  name: 'system2D',
  summary:
    "E x'(t, i+1) = A0 x(t, i) + A1 x'(t, i) + A2 x(t, i+1) + B u(t, i), or G x = B u with G = E*s*z - A0 - A1*s - A2*z. It goes to " +
    'shuffle, regularity and transfer.',
  example: 'check transfer(system2D(E = 1, A0 = 2, A1 = 1, B = 1)) == 1/(s*z - s - 2)',
  parameters: [
    optional('E', matrix),
    optional('A0', matrix),
    optional('A1', matrix),
    optional('A2', matrix),
    optional('B', columns),
  ],
  run: ([E, A0, A1, A2, B]) => new System2D({ E, A0, A1, A2, B }),
})

export const isReduction2D = define({
  name: 'isReduction2D',
  summary:
    'Whether [H C] == L*[G B] for a polynomial L = H*inv(G) whose determinant is a monomial, and the coefficient of s*z in H is the identity.',
  example: 'check isReduction2D(system2D(E = 0, A1 = 1, A0 = 1, B = 1), s*z + z, -z)',
  parameters: [required('sys', model2D), required('H', matrix), required('C', columns)],
  run([sys, H, C], _, { recorder }) {
    requireStandardShape(H, C)
    const L = multiplierBetween(sys, H, C)
    recorder?.note(
      `$L = H G^{-1}$ is ${L ? '' : 'not '}a polynomial matrix with a monomial determinant and $L B = C$.`,
      L ? { L } : {},
    )
    return L !== undefined && coefficientOf(H, [1, 1]).isIdentity()
  },
})

export const toDescriptor2D = define({
  name: 'toDescriptor2D',
  summary:
    'The 2D descriptor system behind a standard form H x = C u, given as H, C or as the result of shuffle. From H and C alone it is ' +
    'unique at best up to a constant left factor, and it is an error if none has the state x. With `moreStates = true` one always ' +
    'exists; x is then the first block of its state.',
  example: 'check transfer(toDescriptor2D(s*z + z, -z)) == -1/(s + 1)',
  parameters: [required('H', either(reduction, matrix)), optional('C', columns)],
  options: { moreStates: flag },
  run([first, second], { moreStates }, { recorder }) {
    const { H, C } = first instanceof Matrix ? { H: first, C: second ?? Matrix.zeros(first.rows, 0) } : first
    requireStandardShape(H, C)
    if (moreStates) return descriptorWithMoreStates(H, C)
    if (first instanceof Matrix) return descriptorWithSameState(H, C, recorder)
    const undo = withoutAssumptions(() => inverse(first.L))
    recorder?.note('Undo the operations by multiplying with $L^{-1}$.', { 'L^{-1}': undo })
    return (
      systemOfPencil(undo.multiply(H), undo.multiply(C)) ?? fail('argument', 'inv(L)*[H C] is not a descriptor system')
    )
  },
})
