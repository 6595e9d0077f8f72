/**
 * The arguments of our functions in a mathjs expression, read before the host can round them. A name is a variable of the
 * scope, or else a symbol; never a unit or one of the host's constants.
 */
import { fail } from '../../core/errors'
import { asInteger, parseDecimal } from '../../algebra/rational'
import { symbol } from '../../algebra/rational-function'
import { Scalar } from '../../algebra/scalar'
import { describe, fieldsOf, isList, mapFields, type Value } from '../../formats/value'
import { constantNamed } from '../../catalog/evaluate'
import { readLoose } from '../../catalog/loose-input'
import { fieldOf } from '../../catalog/operators/access'
import { asItem, fromHost } from './convert'
import type { Callable, Host, HostNode, HostScope, NodeOfType } from './host'
import { ARITHMETIC, chain, counterpart, LOGIC, steps, UNARY } from './operators'

const OPERATORS = new Map(Object.entries({ ...ARITHMETIC, ...UNARY, ...LOGIC }))

/** Host functions whose result may be rounded and yet look exact: for mathjs, tanh(20) is 1. */
const ROUNDING =
  /^(a?(sin|cos|tan|sec|csc|cot)h?|atan2|arg|cbrt|erf|expm1|hypot|lgamma|log(2|10|1p)|nthRoots?|sqrtm|zeta)$/

const SAFE_DIGITS = 15

/** Doubles stay as they are, for the argument's type to read; so do whole numbers, which may be counts. */
function literal(value: unknown): unknown {
  if (typeof value === 'number' && Number.isInteger(value) && !Number.isSafeInteger(value)) {
    if (value.toExponential().replace(/e.*|\D/g, '').length >= SAFE_DIGITS)
      fail('argument', `mathjs has rounded a long integer to ${value}; put it between quotes`)
  }
  if (typeof value !== 'object' || value === null) return value
  const { isBigNumber, toString } = value as { isBigNumber?: boolean; toString: () => string }
  if (!isBigNumber) return wholeAsNumber(readLoose(value))
  const text = toString.call(value)
  return /\d/.test(text) ? wholeAsNumber(parseDecimal(text)) : Number(text)
}

function wholeAsNumber(value: unknown): unknown {
  const whole = value instanceof Scalar ? asInteger(value) : undefined
  return Number.isSafeInteger(whole) ? whole : value
}

export class ArgumentReader {
  constructor(
    private readonly math: Host,
    private readonly scope: HostScope,
  ) {}

  read(node: HostNode): unknown {
    const all = (parts: readonly HostNode[]): unknown[] => parts.map((part) => this.read(part))
    switch (node.type) {
      case 'ConstantNode':
        return literal(node.value)
      case 'SymbolNode':
        return this.scope.has(node.name) ? fromHost(this.scope.get(node.name)) : this.unbound(node.name)
      case 'ParenthesisNode':
        return this.read(node.content)
      case 'ArrayNode':
        return all(node.items).map(asItem)
      case 'ObjectNode':
        return mapFields(node.properties, (field) => this.read(field))
      case 'RangeNode':
        return steps(this.read(node.start), node.step ? this.read(node.step) : 1, this.read(node.end))
      case 'RelationalNode':
        return chain(node.conditionals)(...all(node.params))
      case 'ConditionalNode':
        return this.read(this.holds(node.condition) ? node.trueExpr : node.falseExpr)
      case 'OperatorNode':
        return this.operate(node.fn, all(node.args))
      case 'FunctionNode':
        return this.call(node)
      case 'AccessorNode':
        return this.access(node)
      default:
        return this.byHost(node)
    }
  }

  private unbound(name: string): unknown {
    if (name === 'Infinity') return Infinity
    const constant = constantNamed(name)
    if (constant !== undefined) return constant
    return /^[A-Za-z]\w*$/.test(name) ? symbol(name) : fail('name', `${name} has no value, and cannot name a symbol`)
  }

  private holds(node: HostNode): boolean {
    const truth = this.read(node)
    return typeof truth === 'boolean'
      ? truth
      : fail('argument', `true or false is needed before ?, but this is ${describe(truth)}`)
  }

  private byHost(node: HostNode): unknown {
    return fromHost(node.evaluate(this.scope))
  }

  private operate(name: string, operands: unknown[]): unknown {
    if (name === 'unaryMinus' && typeof operands[0] === 'number') return 0 - operands[0]
    const operator = OPERATORS.get(name)
    return operator ? operator(...operands) : this.callHost(this.math.expression.mathWithTransform[name]!, operands)
  }

  private call(node: NodeOfType<'FunctionNode'>): unknown {
    const { name, fn, args } = node
    if (fn.type !== 'SymbolNode') return this.byHost(node)
    const functions = this.math.expression.mathWithTransform
    const isOwnToScope = this.scope.has(name)
    const callee = isOwnToScope ? this.scope.get(name) : Object.hasOwn(functions, name) && functions[name]
    if (typeof callee !== 'function' || 'rawArgs' in callee) return this.byHost(node)
    const values = args.map((argument) => this.read(argument))
    if (!isOwnToScope && OPERATORS.has(name))
      return values.length > 2 ? values.reduce((a, b) => this.operate(name, [a, b])) : this.operate(name, values)
    const exactly = isOwnToScope ? undefined : counterpart(name)
    if (exactly) return exactly(...values)
    if (!isOwnToScope && ROUNDING.test(name))
      fail('unsupported', `mathjs would round ${name}; write it with ^, exp, log, sin or cos`)
    return this.callHost(callee as Callable, values)
  }

  private callHost(callee: Callable, values: readonly unknown[]): unknown {
    const lowered = (value: unknown): unknown => (isList(value) ? value.map(lowered) : wholeAsNumber(value))
    return fromHost(callee(...values.map(lowered)))
  }

  private access(node: NodeOfType<'AccessorNode'>): unknown {
    if (node.name === '') return this.byHost(node)
    const target = this.read(node.object) as Value
    return fieldsOf(target) ? fieldOf(target, node.name) : this.byHost(node)
  }
}
