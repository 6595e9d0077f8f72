import { fail } from '../core/errors'
import { largestMagnitude, type FloatMatrix } from './float-matrix'

/** Stands for log2(0): far below any sum of real exponents, yet safe to add and subtract. */
export const EXPONENT_OF_ZERO = -1e9

/** The matrix 2^exponent * matrix, where `matrix` is zero or has its largest entry between about 1 and 2. */
export interface Normalized {
  matrix: FloatMatrix
  exponent: number
}

export function exponentOf(x: number): number {
  return x === 0 ? EXPONENT_OF_ZERO : Math.floor(Math.log2(Math.abs(x)))
}

/** x * 2^exponent, also where 2^exponent alone is out of range. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  if (exponent === 0 || x === 0 || !Number.isFinite(x)) return x
  const step = Math.max(-1000, Math.min(1000, exponent))
  return timesPowerOfTwo(x * 2 ** step, exponent - step)
}

export function scaledEntries(entries: Float64Array, exponent: number): Float64Array {
  if (Math.abs(exponent) > 1000) return entries.map((x) => timesPowerOfTwo(x, exponent))
  const factor = 2 ** exponent
  const result = new Float64Array(entries.length)
  for (let i = 0; i < entries.length; i++) result[i] = entries[i] * factor
  return result
}

export function normalize(M: FloatMatrix): Normalized {
  const exponent = exponentOf(largestMagnitude(M.data))
  return { matrix: { ...M, data: scaledEntries(M.data, -exponent) }, exponent }
}

export function denormalize({ matrix, exponent }: Normalized): FloatMatrix {
  const data = scaledEntries(matrix.data, exponent)
  requireInRange(largestMagnitude(data))
  return { ...matrix, data }
}

export function requireInRange(result: number): void {
  if (!Number.isFinite(result)) fail('limit', 'the result is too large for floating point (above 1.8e308)')
}
