/** Expressions given as text, outside a worksheet. Their names are symbols. */
import { fail, PencilworkError } from '../core/errors'
import { rootOf } from '../algebra/algebraic'
import { inheritAssumptions } from '../algebra/assumptions'
import { Condition } from '../algebra/conditions'
import * as functions from '../algebra/functions'
import { symbol } from '../algebra/rational-function'
import type { Scalar } from '../algebra/scalar'
import { isReservedSymbol } from '../algebra/symbols'
import { fromScalar, type Univariate } from '../algebra/univariate'
import { blockDiagonal } from '../linalg/blocks'
import { determinant } from '../linalg/determinant'
import type { Operation } from '../linalg/elementary'
import { Matrix } from '../linalg/matrix'
import { Disk, HalfPlane } from '../spectrum/region'
import type { Value } from '../formats/value'
import { parseExpressions, parseOperations } from '../syntax/parse'
import { withoutInvisibles } from '../syntax/pasted'
import { Evaluator, type Scope } from './evaluate'
import { asCondition, asMatrix, asScalar, asWholeNumber, tryScalar } from './operators/convert'
import { type PrintedPlace, printedPlace } from './printed-place'

/** The variables that text may refer to. */
export type Variables = (name: string) => Value | undefined

/** A value as a polynomial in the named symbol; by default in its s, z or t, or else in its only symbol. */
export function asPolynomial(value: Scalar, name?: string): { polynomial: Univariate; variable: string } {
  const symbols = value.symbols()
  const reserved = symbols.filter(isReservedSymbol)
  const [variable = 's', another] = name === undefined ? (reserved.length > 0 ? reserved : symbols) : [name]
  if (another) fail('argument', `it is unclear whether ${variable} or ${another} is the variable; name it`)
  return { polynomial: fromScalar(value, variable), variable }
}

/** The functions that the text of a value can hold, and a few that people write beside them. */
function textFunctions(): Readonly<Record<string, (...args: Value[]) => Value>> {
  const { abs, atan, cos, cosh, exp, gamma, log, sin, sinh, squareRoot: sqrt, tan } = functions
  const elementary = Object.entries({ abs, atan, cos, cosh, exp, gamma, log, sin, sinh, sqrt, tan })
  return {
    ...Object.fromEntries(elementary.map(([name, apply]) => [name, (x: Value) => apply(asScalar(x))])),
    root: (p, k) => rootOf(asPolynomial(asScalar(p)).polynomial, asWholeNumber(k)),
    zeros: (rows, columns) => Matrix.zeros(asWholeNumber(rows), asWholeNumber(columns)),
    eye: (...size) => Matrix.identity(asWholeNumber(size[0] ?? null), asWholeNumber(size[1] ?? size[0])),
    diag: (entries) => Matrix.diagonal(asMatrix(entries).entries),
    blockDiag: (...blocks) => blockDiagonal(...blocks.map(asMatrix)),
    det: (matrix) => determinant(asMatrix(matrix)),
    disk: (centre, radius) => new Disk(asScalar(centre), asScalar(radius)),
    halfPlane: (bound) => new HalfPlane(asScalar(bound)),
  }
}

export function isTextFunction(name: string): boolean {
  return Object.hasOwn(textFunctions(), name)
}

export function textScope(variable: Variables = () => undefined): Scope {
  return {
    variable,
    placeOfVariable: () => undefined,
    unknown: symbol,
    call({ node: { name }, args, named, assumptions }) {
      const known = textFunctions()
      if (!Object.hasOwn(known, name)) fail('name', `text can use ${Object.keys(known).join(', ')}, but not ${name}`)
      const { length } = known[name]
      if ((length > 0 && args.length !== length) || Object.keys(named).length > 0)
        fail('argument', `in text, ${name} takes ${length} plain argument${length === 1 ? '' : 's'}`)
      inheritAssumptions(assumptions)
      return known[name](...args)
    },
  }
}

/** Puts the place of an error into its message, since the caller's own text is not this one. */
function readingText<T>(text: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof PencilworkError) || !error.span) throw error
    const { start } = error.span
    const excerpt = text.length > 60 ? `...${text.slice(Math.max(0, start - 20), start + 30)}...` : text
    return fail(error.code, `${error.message} (at character ${start + 1} of "${excerpt}")`)
  }
}

/** The value of an expression. Several conditions may be joined by commas. */
export function readText(given: string, variables?: Variables): Value {
  const text = withoutInvisibles(given)
  return readingText(text, () => {
    const evaluator = new Evaluator(textScope(variables))
    const values = parseExpressions(text).map((node) => evaluator.valueOf(node))
    if (values.length === 1) return values[0]
    if (values.some(tryScalar))
      fail('syntax', `"${text}" holds several values; a decimal takes a point, and a row brackets`)
    return Condition.all(values.map(asCondition))
  })
}

/** The decimal place to which the numbers in a text are printed. */
export function placeOfText(given: string): PrintedPlace {
  const text = withoutInvisibles(given)
  return readingText(text, () => printedPlace(parseExpressions(text)[0], new Evaluator(textScope())))
}

/** Elementary operations in the notation `L[3+1*(-2)], R[2,3]`. */
export function readOperations(text: string, variables?: Variables): Operation[] {
  return readingText(text, () => {
    const evaluator = new Evaluator(textScope(variables))
    return parseOperations(text).map((node) =>
      node.kind === 'swap' ? node : { ...node, factor: asScalar(evaluator.valueOf(node.factor)) },
    )
  })
}
