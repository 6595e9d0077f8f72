import { realPart, squaredModulus } from '../algebra/algebraic'
import { type Condition, signCondition } from '../algebra/conditions'
import { type Expression, expressionText } from '../algebra/expression'
import { ONE, ZERO } from '../algebra/rational'
import type { Scalar, Substitution } from '../algebra/scalar'
import { isReservedSymbol, symbolsOf } from '../algebra/symbols'
import { fail } from '../core/errors'
import { type Tagged, tagged } from '../core/tagged'

/** The map w -> (a w + b) / (c w + d), each part with its constant term first. */
export interface MobiusMap {
  readonly numerator: readonly Scalar[]
  readonly denominator: readonly Scalar[]
}

/** An open disk or half-plane of the complex plane. */
export abstract class Region {
  protected constructor(
    private readonly name: string,
    private readonly parameters: readonly Scalar[],
  ) {
    const reserved = this.symbols().find(isReservedSymbol)
    if (reserved) fail('argument', `a region cannot depend on ${reserved}, which is reserved`)
  }

  abstract substitute(values: Substitution): Region

  abstract contains(point: Scalar): Condition

  /** Negative inside, zero on the edge and positive outside. */
  abstract excess(point: Scalar): Scalar

  /** A map that takes the half-plane Re w < 0 onto this region. */
  abstract fromLeftHalfPlane(): MobiusMap

  symbols(): readonly string[] {
    return symbolsOf(this.parameters)
  }

  toExpression(): Expression {
    return { kind: 'call', name: this.name, args: this.parameters.map((value) => value.toExpression()) }
  }

  /** Worksheet syntax that reads back to the same region. */
  toString(): string {
    return expressionText(this.toExpression())
  }

  toJSON(): Tagged {
    return tagged('region', { text: this.toString() })
  }
}

/** |s - centre| < radius. The centre may be complex. Where a radius with symbols is not positive, the disk is empty. */
export class Disk extends Region {
  constructor(
    readonly centre: Scalar,
    readonly radius: Scalar,
  ) {
    super('disk', [centre, radius])
    const isPossible = radius.symbols().length > 0 ? isReal(radius) : radius.sign() === 1
    if (!isPossible) fail('argument', `the radius of a disk must be positive, not ${radius.toString()}`)
  }

  substitute(values: Substitution): Disk {
    return new Disk(this.centre.substitute(values), this.radius.substitute(values))
  }

  contains(point: Scalar): Condition {
    return signCondition(this.radius, '>').and(signCondition(this.excess(point), '<'))
  }

  excess(point: Scalar): Scalar {
    return squaredModulus(point.subtract(this.centre)).subtract(this.radius.power(2))
  }

  /** centre + radius (1 + w) / (1 - w). */
  fromLeftHalfPlane(): MobiusMap {
    const { centre, radius } = this
    return { numerator: [radius.add(centre), radius.subtract(centre)], denominator: [ONE, ONE.negate()] }
  }
}

/** Re s < bound. */
export class HalfPlane extends Region {
  constructor(readonly bound: Scalar) {
    super('halfPlane', [bound])
    if (!isReal(bound)) fail('argument', `the bound of a half-plane must be real, not ${bound.toString()}`)
  }

  substitute(values: Substitution): HalfPlane {
    return new HalfPlane(this.bound.substitute(values))
  }

  contains(point: Scalar): Condition {
    return signCondition(this.excess(point), '<')
  }

  excess(point: Scalar): Scalar {
    return realPart(point).subtract(this.bound)
  }

  fromLeftHalfPlane(): MobiusMap {
    return { numerator: [this.bound, ONE], denominator: [ONE] }
  }
}

/** Where the poles of a stable system of integer order lie. */
export function stabilityRegion(time: 'continuous' | 'discrete'): Region {
  return time === 'continuous' ? new HalfPlane(ZERO) : new Disk(ZERO, ONE)
}

/** Whether the value is proved real, for real values of its symbols. */
export function isReal(value: Scalar): boolean {
  return value.isReal() === true
}
