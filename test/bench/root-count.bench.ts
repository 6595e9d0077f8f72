import { ONE, Rational, rational, ZERO } from '../../src/algebra/rational'
import { modularCharacteristicPolynomial } from '../../src/linalg/modular'
import { tabulate } from '../../src/linalg/modular/integerMatrix'
import { Disk, HalfPlane } from '../../src/spectrum/region'
import { countRoots } from '../../src/spectrum/root-count'
import { factorPolynomial } from '../../src/algebra/factor'
import { fromCoefficients } from '../../src/algebra/polynomial'
import { bestTime, type Comparison, seededIntegers } from './harness'

export default function* (): Generator<Comparison> {
  const next = seededIntegers(60, 99)
  const A = tabulate(60, 60, () => BigInt(next()))
  const characteristic = bestTime(() => modularCharacteristicPolynomial(A))
  const p = characteristic.value.map((c) => Rational.of(c))
  const yardstick = { peer: 'its characteristic polynomial', peerMilliseconds: characteristic.milliseconds }
  for (const region of [new HalfPlane(ZERO), new Disk(ZERO, ONE), new Disk(rational(1, 3), rational(300))]) {
    const { milliseconds } = bestTime(() => countRoots(p, region))
    yield { work: `eigenvalues of a dense 60x60 matrix in ${region}`, milliseconds, ...yardstick, target: 10 }
  }
  const { milliseconds } = bestTime(() => factorPolynomial(fromCoefficients('s', characteristic.value)))
  yield { work: 'factor the characteristic polynomial of a dense 60x60 matrix', milliseconds, ...yardstick }
}
