/** The memory of a fractional system in discrete time. */
import { range } from '../core/arrays'
import { fail } from '../core/errors'
import { differenceWeights } from '../algebra/fractional-difference'
import { beside, blockDiagonal, stack } from '../linalg/blocks'
import { Matrix } from '../linalg/matrix'
import type { System } from './system'

export function hasMemory({ time, alpha }: System): boolean {
  return time === 'discrete' && alpha !== null
}

/** The coefficient of x(k - lag) in E x(k+1) = ..., or for lag 0 of x in E x' = .... */
export function lagMatrix(system: System, lag: number): Matrix {
  const { E, A, alpha, memory } = system
  const own = lag === 0 ? A : Matrix.zeros(A.rows, A.columns)
  if (!hasMemory(system) || lag > (memory ?? Infinity)) return own
  return own.subtract(E.scale(differenceWeights(alpha!, lag + 2)[lag + 1]))
}

/** The integer-order system with the state [x(k); x(k-1); ...; x(k - memory)]. One without memory is returned as it is. */
export function augment(system: System): System {
  if (!hasMemory(system)) return system
  const { E, B, C, memory } = system
  if (memory === null) return fail('argument', 'the full memory has no finite state: give the system a memory = L')
  const stored = memory * E.columns
  return system.with({
    E: blockDiagonal(E, Matrix.identity(stored)),
    A: stack(
      beside(...range(memory + 1).map((lag) => lagMatrix(system, lag))),
      Matrix.identity(stored, stored + E.columns),
    ),
    B: stack(B, Matrix.zeros(stored, B.columns)),
    C: beside(C, Matrix.zeros(C.rows, stored)),
    alpha: null,
    memory: null,
  })
}
