import type { Complex } from './complex'
import { euclideanNorm } from './float-matrix'

export interface ComplexVector {
  re: Float64Array
  im: Float64Array
}

export function zeroVector(length: number): ComplexVector {
  return { re: new Float64Array(length), im: new Float64Array(length) }
}

export function entryOf(x: ComplexVector, i: number): Complex {
  return { re: x.re[i], im: x.im[i] }
}

export function setEntry(x: ComplexVector, i: number, { re, im }: Complex): void {
  x.re[i] = re
  x.im[i] = im
}

export function vectorNorm({ re, im }: ComplexVector): number {
  return Math.hypot(euclideanNorm(re), euclideanNorm(im))
}

export function scaleVector({ re, im }: ComplexVector, factor: number): void {
  for (let i = 0; i < re.length; i++) {
    re[i] *= factor
    im[i] *= factor
  }
}

/** The sum of data[offset + j] * x[j] for j from `start` up to `end`. */
export function rowTimesVector(
  data: Float64Array,
  offset: number,
  x: ComplexVector,
  start: number,
  end: number,
): Complex {
  const { re: real, im: imaginary } = x
  let re = 0
  let im = 0
  for (let j = start; j < end; j++) {
    const entry = data[offset + j]
    re += entry * real[j]
    im += entry * imaginary[j]
  }
  return { re, im }
}
