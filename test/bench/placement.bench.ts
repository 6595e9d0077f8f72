import { rational } from '../../src/algebra/rational'
import { place } from '../../src/index'
import { solve } from '../../src/linalg/echelon'
import { Matrix } from '../../src/linalg/matrix'
import { krylovMatrix } from '../../src/linalg/subspaces'
import { System } from '../../src/systems/system'
import { bestTime, type Comparison, seededIntegers } from './harness'

export default function* (): Generator<Comparison> {
  const next = seededIntegers(30, 9)
  const random = (rows: number, columns: number) => Matrix.build(rows, columns, () => rational(next()))
  const [A, B, rightSide] = [random(30, 30), random(30, 3), random(30, 1)]
  const poles = Array.from({ length: 30 }, (_, k) => -k - 1)
  const kalman = krylovMatrix(A, B, 10)
  const yardstick = bestTime(() => solve(kalman, rightSide), 30)
  const { milliseconds, value } = bestTime(() => place(new System({ A, B }), poles), 30)
  if (value.status !== 'solved') throw new Error(value.reason)
  yield {
    work: 'certified exact placement for 30 states and 3 inputs',
    peer: 'one 30x30 solve with its Kalman matrix',
    milliseconds,
    peerMilliseconds: yardstick.milliseconds,
    target: 10,
  }
}
