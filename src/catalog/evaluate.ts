/** Evaluates expression trees. What names and calls mean is up to the scope. */
import { fail, PencilworkError } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { IMAGINARY_UNIT } from '../algebra/algebraic'
import { type Assumptions, collectAssumptions } from '../algebra/assumptions'
import { Condition } from '../algebra/conditions'
import { exp, PI } from '../algebra/functions'
import { ONE, parseDecimal } from '../algebra/rational'
import { symbol } from '../algebra/rational-function'
import { Scalar } from '../algebra/scalar'
import { isReservedSymbol } from '../algebra/symbols'
import { Matrix } from '../linalg/matrix'
import type { Fields, Value } from '../formats/value'
import type { Node, NodeOf } from '../syntax/tree'
import { withinDigits, withinListLimits } from './growth'
import { extents, fieldOf, indexInto } from './operators/access'
import { agreement, statedTolerance, type Tolerance } from './operators/agreement'
import { applyOperator, concatenate, negate, progression, transposed } from './operators/arithmetic'
import { compareChain } from './operators/comparison'
import { asCondition, truthValue, tryMatrix } from './operators/convert'
import { type PrintedContext, type PrintedPlace, printedPlace, usesVariable } from './printed-place'

export interface Call {
  readonly node: NodeOf<'call'>
  readonly args: readonly Value[]
  readonly named: Fields
  /** What the arguments rest on. The callee passes it on. */
  readonly assumptions: Assumptions
}

export interface Scope {
  variable(name: string): Value | undefined
  placeOfVariable(name: string): PrintedPlace | undefined
  /** The meaning of a name that is neither a variable nor a constant. */
  unknown(name: string): Value
  call(call: Call): Value
}

/** The value of a name that needs no declaration. Of these only `i` may be assigned. */
export function constantNamed(name: string): Value | undefined {
  if (isReservedSymbol(name)) return symbol(name)
  const constants: Fields = { true: true, false: false, null: null, inf: Infinity, pi: PI, i: IMAGINARY_UNIT }
  return Object.hasOwn(constants, name) ? constants[name] : undefined
}

/** The two sides of `~~`, and how closely they must agree. */
export interface Printed {
  readonly computed: Value
  readonly printed: Value
  readonly tolerance?: Tolerance
}

/** Evaluates the expressions of one statement, and remembers the value of each part. */
export class Evaluator implements PrintedContext {
  private readonly values = new Map<Node, Value>()
  /** What `end` means in the indices being read, innermost last. */
  private readonly ends: number[] = []

  constructor(private readonly scope: Scope) {}

  valueOf(node: Node): Value {
    if (!this.values.has(node))
      this.values.set(
        node,
        locating(node, () => this.compute(node)),
      )
    return this.values.get(node)!
  }

  placeOfVariable(name: string): PrintedPlace | undefined {
    return this.scope.placeOfVariable(name)
  }

  /** The printed side is the right one, unless only the left is written out in numbers. */
  sidesOf(node: NodeOf<'agreement'>): Printed {
    const isWrittenOut = (side: Node): boolean => side.kind !== 'call' && !usesVariable(side, this)
    const [computedNode, printedNode] =
      isWrittenOut(node.left) && !isWrittenOut(node.right) && printedPlace(node.left, this) !== 'integers'
        ? [node.right, node.left]
        : [node.left, node.right]
    const [computed, printed] = [this.valueOf(computedNode), this.valueOf(printedNode)]
    const { precision } = node
    if (precision)
      return { computed, printed, tolerance: statedTolerance({ ...precision, amount: this.valueOf(precision.amount) }) }
    const place = printedPlace(printedNode, this)
    if (place === 'unclear' && agreement(computed, printed).outcome !== 'exact') {
      fail(
        'argument',
        'this side is computed from decimals, so its precision is unclear; add decimals, significant or within',
        printedNode.span,
      )
    }
    return { computed, printed, tolerance: typeof place === 'string' ? undefined : { unit: place } }
  }

  private compute(node: Node): Value {
    const valueOf = (part: Node): Value => this.valueOf(part)
    switch (node.kind) {
      case 'number':
        return node.imaginary ? IMAGINARY_UNIT.multiply(parseDecimal(node.text)) : parseDecimal(node.text)
      case 'string':
        return node.value
      case 'name':
        return this.named(node)
      case 'all':
        return fail('syntax', 'a lone colon belongs between square brackets, as in A[:, 1]')
      case 'matrix':
        enforceLimit('dimension', Math.max(node.rows.length, node.rows[0]?.length ?? 0))
        return concatenate(node.latex ? this.blocks(node) : node.rows.map((row) => row.map(valueOf)))
      case 'list':
        return withinListLimits(node.items.map(valueOf))
      case 'record':
        return Object.fromEntries(node.named.map(({ name, value }) => [name, valueOf(value)]))
      case 'range':
        return progression(valueOf(node.from), node.step ? valueOf(node.step) : ONE, valueOf(node.to))
      case 'prefix':
        if (node.operator === 'not') return truthValue(asCondition(valueOf(node.operand)).not())
        return node.operator === '-' ? negate(valueOf(node.operand)) : valueOf(node.operand)
      case 'binary':
        return this.binary(node)
      case 'transpose':
        return this.transposedOrRaised(node)
      case 'comparison':
        return truthValue(compareChain(node.operands.map(valueOf), node.relations))
      case 'agreement': {
        const { computed, printed, tolerance } = this.sidesOf(node)
        const { outcome } = agreement(computed, printed, tolerance)
        return outcome === 'undecided' ? Condition.undecided('the agreement could not be decided') : outcome !== 'wrong'
      }
      case 'field':
        return fieldOf(valueOf(node.target), node.name)
      case 'index':
        return this.indexed(node)
      case 'call':
        return this.called(node)
    }
  }

  private named({ name, latex }: NodeOf<'name'>): Value {
    if (name === 'end') return this.ends.at(-1) ?? fail('syntax', 'end has a meaning only inside an index')
    for (const meaning of [this.scope.variable(name), constantNamed(name)]) if (meaning !== undefined) return meaning
    // F2 is typeset like F_2.
    const joined = latex ? this.scope.variable(name.replace(/_(\d+|[a-z])$/, '$1')) : undefined
    if (joined !== undefined) return joined
    if (latex && name === 'e') return exp(ONE)
    if (latex && /^I_\d+$/.test(name)) return Matrix.identity(Number(name.slice(2)))
    return this.scope.unknown(name)
  }

  /** In a printed block matrix, 0 and I take their sizes from the blocks in their row and column. */
  private blocks({ rows }: NodeOf<'matrix'>): Value[][] {
    const isZero = (node: Node): boolean => node.kind === 'number' && node.text === '0'
    const isIdentity = (node: Node): boolean =>
      node.kind === 'name' && node.name === 'I' && this.scope.variable('I') === undefined
    const known = rows.map((row) => row.map((node) => (isZero(node) || isIdentity(node) ? null : this.valueOf(node))))
    const isGrid = rows.every((row) => row.length === rows[0].length)
    if (!isGrid || !known.some((row) => row.some((block) => block instanceof Matrix)))
      return rows.map((row) => row.map((node) => this.valueOf(node)))
    const sized = known.map((row) => row.map(tryMatrix))
    const heights = sized.map((row) => row.find(Boolean)?.rows)
    const widths = rows[0].map((_, j) => sized.find((row) => row[j])?.[j]?.columns)
    rows.forEach((row, i) =>
      row.forEach((node, j) => {
        if (isIdentity(node)) [heights[i], widths[j]] = [heights[i] ?? widths[j], widths[j] ?? heights[i]]
      }),
    )
    return rows.map((row, i) =>
      row.map((node, j) => {
        if (!isZero(node) && !isIdentity(node)) return known[i][j]
        const lone = (heights[i] ?? widths[j]) === 1 ? 1 : undefined
        const [height, width] = [heights[i] ?? lone, widths[j] ?? lone]
        if (height === undefined || width === undefined || (isIdentity(node) && height !== width))
          fail(
            'shape',
            'the size of this block does not follow from the others: write 0_{2 \\times 3} or I_2',
            node.span,
          )
        return isZero(node) ? Matrix.zeros(height, width) : Matrix.identity(height)
      }),
    )
  }

  /** `e^{-T}` and `2^T` are powers. */
  private transposedOrRaised({ target, conjugate, orPower }: NodeOf<'transpose'>): Value {
    const base = this.valueOf(target)
    if (!orPower || base instanceof Matrix) return transposed(base, conjugate)
    const isEuler = target.kind === 'name' && target.name === 'e' && this.scope.variable('e') === undefined
    if (isEuler || target.kind === 'number') return applyOperator('^', base, this.valueOf(orPower))
    if (this.scope.variable('T') instanceof Scalar)
      fail('syntax', '^T may be a transpose or a power here: write ^\\top or ^{1 T}')
    return transposed(base, conjugate)
  }

  private binary(node: NodeOf<'binary'>): Value {
    // A long sum leans to the left; its inner parts are taken first so that the call stack stays shallow.
    const spine: Node[] = []
    for (let part = node.left; part.kind === 'binary' && !this.values.has(part); part = part.left) spine.push(part)
    for (const part of spine.reverse()) this.valueOf(part)
    const [left, right] = [this.valueOf(node.left), this.valueOf(node.right)]
    if (node.operator !== 'and' && node.operator !== 'or')
      return withinDigits(applyOperator(node.operator, left, right))
    return truthValue(asCondition(left)[node.operator](asCondition(right)))
  }

  private indexed(node: NodeOf<'index'>): Value {
    const target = this.valueOf(node.target)
    const indices = extents(target, node.indices.length).map((extent, k) => {
      this.ends.push(extent)
      const index = node.indices[k].kind === 'all' ? undefined : this.valueOf(node.indices[k])
      this.ends.pop()
      return index
    })
    return indexInto(target, indices)
  }

  private called(node: NodeOf<'call'>): Value {
    const repeated = node.named.find(({ name }, k) => node.named.findIndex((other) => other.name === name) < k)
    if (repeated) fail('argument', `the argument ${repeated.name} is given twice`, repeated.value.span)
    const { value, ...assumptions } = collectAssumptions(() => ({
      args: node.args.map((argument) => this.valueOf(argument)),
      named: Object.fromEntries(node.named.map(({ name, value }) => [name, this.valueOf(value)])),
    }))
    return this.scope.call({ node, ...value, assumptions })
  }
}

/** Gives an error that has no place yet the place of this node. */
export function locating<T>({ span }: Pick<Node, 'span'>, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof PencilworkError && !error.span) throw new PencilworkError(error.code, error.message, span)
    throw error
  }
}
