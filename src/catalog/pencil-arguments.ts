/** Functions of a pencil take either `E, A` or a system. */
import { fail } from '../core/errors'
import type { Matrix } from '../linalg/matrix'
import { type Pencil, pencilOf } from '../pencil/pencil'
import type { DelaySystem } from '../systems/delay-system'
import { NonlinearSystem } from '../systems/nonlinear-system'
import { System } from '../systems/system'
import { optional, required } from './declaration'
import { delayFreeSystem, model2D } from './model-types'
import { either, matrix, type Type } from './types'

/** A nonlinear system stands for its linear part. */
const systemWithPencil: Type<System | DelaySystem | NonlinearSystem, System> = {
  description: delayFreeSystem.description,
  read: (raw, context) => (raw instanceof NonlinearSystem ? raw.linear : delayFreeSystem.read(raw, context)),
}

export const PENCIL = [required('E', either(systemWithPencil, matrix)), optional('A', matrix)] as const

export const PENCIL_OR_2D = [required('E', either(model2D, PENCIL[0].type)), PENCIL[1]] as const

type PencilArguments = readonly [System | Matrix, Matrix | undefined, ...unknown[]]

export function pencilFrom([first, second]: PencilArguments): Pencil {
  if (first instanceof System) return second ? fail('argument', 'give either a system, or E and A') : first
  return pencilOf(first, second ?? fail('argument', 'give both matrices of the pencil, E and A, or a system'))
}

/** A bare pencil stands for the continuous system with the given input matrix. */
export function systemFrom(args: PencilArguments, B?: Matrix): System {
  const pencil = pencilFrom(args)
  if (!(pencil instanceof System)) return new System({ ...pencil, B })
  return B ? fail('argument', 'a system brings its own B') : pencil
}
