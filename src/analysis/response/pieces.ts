/** An input that has one formula on each of some intervals of time. */
import { fail } from '../../core/errors'
import { ApproximateFunction } from '../../algebra/approximate-function'
import type { Scalar } from '../../algebra/scalar'
import type { Matrix } from '../../linalg/matrix'
import { atTime, inputColumn } from './signals'

export interface Piece {
  /** The time at which the piece begins. */
  readonly from: Scalar
  /** The time at which it ends. */
  readonly to: Scalar
  /** A column of functions of t. */
  readonly u: Matrix
}

/** The pieces as one column of functions of t. Each holds from its `from` on, and the last also at its `to`. */
export function joinedPieces(pieces: readonly Piece[], inputs: number, times: readonly Scalar[] = []): Matrix {
  const meets = ({ from, to }: Piece, k: number): boolean =>
    (k === 0 ? from : from.subtract(pieces[k - 1].to)).zeroTest() !== false && to.subtract(from).sign() !== -1
  if (pieces.length === 0 || !pieces.every(meets))
    fail('argument', 'the pieces of u must follow one another from t = 0')
  const end = pieces.at(-1)!.to
  if (times.some((time) => end.subtract(time).sign() === -1))
    fail('argument', `the pieces of u end at t = ${end.toString()}`)
  const columns = pieces.map(({ u }) => inputColumn(u, inputs))
  if (columns.length === 1) return columns[0]
  const starts = pieces.slice(1).map(({ from }) => from.toNumber())
  const columnAt = (time: Scalar): Matrix => columns[starts.filter((start) => start <= time.toNumber()).length]
  return columns[0].map((_, j) =>
    ApproximateFunction.named(`u_${j + 1}`, (time) => atTime(columnAt(time).selectRows([j]), time).get(0, 0)),
  )
}
