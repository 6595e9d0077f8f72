/** The roots of an irreducible integer polynomial of degree 3 or more, as generators. */
import { range } from '../../core/arrays'
import { integerExpression } from '../expression'
import { integerGcd } from '../integers'
import * as P from '../polynomial'
import type { Polynomial } from '../polynomial'
import { polynomialExpression } from '../polynomial-expression'
import { inverseModulo } from '../primes'
import type { Rational } from '../rational'
import { type Disk, isolateComplexRoots, refineComplexRoot } from '../roots/complex-roots'
import { type IntegerPolynomial, rootBoundBits } from '../roots/integer-polynomial'
import { isolateRealRoots, refineRealRoot, type RootInterval } from '../roots/real-roots'
import { centreOfSymmetry, orderOfRoots } from '../roots/symmetries'
import { Algebraic } from './algebraic'
import { diskOfInterval, remembering } from './enclosure'
import type { Family, NumberGenerator } from './generator'

/** Real roots are named by their place among the real ones, so that they need the others only to be printed. */
export class RootFamily implements Family {
  readonly name: string
  readonly order: number | undefined
  private readonly centre: Rational | undefined
  private real?: NumberGenerator[]
  private all?: NumberGenerator[]

  /** The polynomial is primitive, with a positive leading coefficient. */
  constructor(readonly polynomial: IntegerPolynomial) {
    this.name = `~root(${polynomial.join()})`
    this.order = orderOfRoots(polynomial)
    this.centre = centreOfSymmetry(polynomial)
  }

  /** Ascending. */
  realMembers(): readonly NumberGenerator[] {
    return (this.real ??= isolateRealRoots(this.polynomial).map((interval, k) => this.realMember(interval, k)))
  }

  /** By real then imaginary part. */
  members(): readonly NumberGenerator[] {
    if (this.all) return this.all
    let realCount = 0
    return (this.all = isolateComplexRoots(this.polynomial).map(({ disk, conjugate }, k) =>
      conjugate === k ? this.realMembers()[realCount++] : this.complexMember(disk, k, conjugate),
    ))
  }

  mirrorRelation(root: NumberGenerator, others: readonly NumberGenerator[]): Polynomial | undefined {
    if (!this.centre) return undefined
    // Reflection in a point reverses the order of the roots.
    const list = root.isReal ? this.realMembers() : this.members()
    const { name } = list[list.length - 1 - placeIn(list, root)]
    if (!others.some((other) => other.name === name)) return undefined
    const sum = P.add(P.variable(root.name), P.variable(name))
    return P.subtract(P.multiply(sum, this.centre.denominator), 2n * this.centre.numerator)
  }

  exponentOver(root: NumberGenerator, base: NumberGenerator): number {
    const m = this.order!
    // The roots exp(2 pi i k / m) by real then imaginary part: from the half turn inwards, the lower one first.
    const upper = range(1, Math.ceil(m / 2)).filter((k) => integerGcd(BigInt(k), BigInt(m)) === 1n)
    const turns = upper.reverse().flatMap((k) => [m - k, k])
    const [j, k] = [root, base].map((member) => turns[placeIn(this.members(), member)])
    return (j * inverseModulo(k, m)) % m
  }

  private realMember(isolating: RootInterval, place: number): NumberGenerator {
    let interval = isolating
    return this.member('r', place, undefined, (bits) => {
      interval = refineRealRoot(this.polynomial, interval, bits + 1)
      return diskOfInterval(interval, bits + 1)
    })
  }

  private complexMember(isolating: Disk, place: number, conjugate: number): NumberGenerator {
    let disk = isolating
    return this.member('c', place, conjugate, (bits) => (disk = refineComplexRoot(this.polynomial, disk, bits)))
  }

  private member(
    list: 'r' | 'c',
    place: number,
    conjugate: number | undefined,
    enclose: (bits: number) => Disk,
  ): NumberGenerator {
    const name = this.name + list + String(place).padStart(5, '0')
    const member: NumberGenerator = {
      name,
      relation: P.fromCoefficients(name, this.polynomial),
      below: [],
      isNumber: true,
      isReal: conjugate === undefined,
      scale: this.polynomial.at(-1)!,
      sizeBits: rootBoundBits(this.polynomial),
      family: this,
      enclose: remembering(enclose),
      conjugate: () => Algebraic.generator(conjugate === undefined ? member : this.members()[conjugate]),
      toExpression: () => ({
        kind: 'call',
        name: 'root',
        args: [
          polynomialExpression(P.fromCoefficients('s', this.polynomial)),
          integerExpression(BigInt(placeIn(this.members(), member) + 1)),
        ],
      }),
    }
    return member
  }
}

function placeIn(list: readonly NumberGenerator[], member: NumberGenerator): number {
  return list.findIndex(({ name }) => name === member.name)
}
