/** The roots of an irreducible integer polynomial of degree 3 or more, as generators. */
import { integerExpression } from '../expression'
import { absolute } from '../integers'
import * as P from '../polynomial'
import { polynomialExpression } from '../polynomial-expression'
import { isolateComplexRoots, refineComplexRoot, type Disk } from '../roots/complex-roots'
import { type IntegerPolynomial, rootBoundBits } from '../roots/integer-polynomial'
import { isolateRealRoots, refineRealRoot, type RootInterval } from '../roots/real-roots'
import { Algebraic } from './algebraic'
import { diskOfInterval, remembering } from './enclosure'
import type { Family, NumberGenerator } from './generator'

/** Real roots are named by their place among the real ones, so that they need the others only to be printed. */
export class RootFamily implements Family {
  readonly name: string
  private real?: NumberGenerator[]
  private all?: NumberGenerator[]

  /** The polynomial is primitive, with a positive leading coefficient. */
  constructor(readonly polynomial: IntegerPolynomial) {
    this.name = `~root(${polynomial.join()})`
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

  private realMember(isolating: RootInterval, place: number): NumberGenerator {
    let interval = isolating
    return this.member(`r${place}`, undefined, (bits) => {
      interval = refineRealRoot(this.polynomial, interval, bits + 1)
      return diskOfInterval(interval, bits + 1)
    })
  }

  private complexMember(isolating: Disk, place: number, conjugate: number): NumberGenerator {
    let disk = isolating
    return this.member(`c${place}`, conjugate, (bits) => {
      disk = refineComplexRoot(this.polynomial, disk, bits)
      return disk
    })
  }

  private member(label: string, conjugate: number | undefined, enclose: (bits: number) => Disk): NumberGenerator {
    const name = this.name + label
    const place = (): bigint => BigInt(this.members().indexOf(member) + 1)
    const member: NumberGenerator = {
      name,
      relation: P.fromCoefficients(name, this.polynomial),
      below: [],
      isNumber: true,
      isReal: conjugate === undefined,
      scale: absolute(this.polynomial.at(-1)!),
      sizeBits: rootBoundBits(this.polynomial),
      family: this,
      enclose: remembering(enclose),
      conjugate: () => Algebraic.generator(conjugate === undefined ? member : this.members()[conjugate]),
      toExpression: () => ({
        kind: 'call',
        name: 'root',
        args: [polynomialExpression(P.fromCoefficients('s', this.polynomial)), integerExpression(place())],
      }),
    }
    return member
  }
}
