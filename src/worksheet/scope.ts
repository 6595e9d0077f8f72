import { type Assumptions, inheritAssumptions } from '../algebra/assumptions'
import { symbol } from '../algebra/rational-function'
import { isReservedSymbol } from '../algebra/symbols'
import { type Call, constantNamed, type Scope } from '../catalog/evaluate'
import { declarationNamed } from '../catalog/help'
import { CATALOG } from '../catalog/index'
import { invoke } from '../catalog/invoke'
import type { PrintedPlace } from '../catalog/printed-place'
import { didYouMean } from '../catalog/suggest'
import { fail } from '../core/errors'
import type { Recorder } from '../core/steps'
import { symbolsIn, type Value } from '../formats/value'
import type { Node } from '../syntax/tree'
import type { PlotSource } from './plot'

export interface Variable {
  readonly value: Value
  readonly assumptions: Assumptions
  readonly place: PrintedPlace
  readonly origin: PlotSource
}

/** The names of a worksheet. Variables and functions have separate names. */
export class WorksheetScope implements Scope {
  /** A variable whose assignment failed holds the line of that assignment. */
  private readonly variables = new Map<string, Variable | number>()
  private readonly symbols = new Set<string>()
  /** Whether an unknown name declares a symbol, as it does after `assume`. */
  declaresSymbols = false
  /** The call whose steps are wanted. */
  explained?: { readonly node: Node; readonly recorder: Recorder }

  assign(name: string, variable: Variable): void {
    requireFreeName(name, name === 'i')
    this.variables.set(name, variable)
  }

  /** Keeps later statements from using an earlier value by mistake. */
  spoil(name: string, line: number): void {
    if (name === 'i' || constantNamed(name) === undefined) this.variables.set(name, line)
  }

  declare(name: string): Value {
    requireFreeName(name, isReservedSymbol(name))
    this.variables.delete(name)
    this.symbols.add(name)
    return symbol(name)
  }

  variable(name: string): Value | undefined {
    const variable = this.variables.get(name)
    if (typeof variable === 'number') fail('name', `${name} has no value, because line ${variable} failed`)
    if (!variable) return this.symbols.has(name) ? symbol(name) : undefined
    inheritAssumptions(variable.assumptions)
    return variable.value
  }

  placeOfVariable(name: string): PrintedPlace | undefined {
    const variable = this.variables.get(name)
    return typeof variable === 'object' ? variable.place : undefined
  }

  originOf(name: string): PlotSource | undefined {
    const variable = this.variables.get(name)
    return typeof variable === 'object' ? variable.origin : undefined
  }

  unknown(name: string): Value {
    if (this.declaresSymbols) return this.declare(name)
    const advice =
      name === 'I' ? '; the identity is eye(n)' : CATALOG.has(name) ? `; the function is called as ${name}(...)` : ''
    const suggestion = advice || didYouMean(name, [...this.variables.keys(), ...this.symbols])
    return fail('name', `unknown name ${name}${suggestion || `; to use it as a symbol, write: symbols ${name}`}`)
  }

  call({ node, args, named, assumptions }: Call): Value {
    if (!CATALOG.has(node.name) && this.variables.has(node.name)) {
      fail('name', `${node.name} is a variable, not a function; index it as ${node.name}[...], or multiply with *`)
    }
    const declaration = declarationNamed(node.name)
    if (declaration.substitutes) for (const name of Object.keys(named)) this.requireSymbol(name, args)
    const recorder = this.explained?.node === node ? this.explained.recorder : undefined
    const outcome = invoke(declaration, {
      args,
      named,
      assumptions,
      recorder,
      variables: (name) => this.variable(name),
    })
    inheritAssumptions(outcome.assumptions)
    return outcome.value
  }

  private requireSymbol(name: string, values: Value): void {
    if (name === 'assume' || isReservedSymbol(name) || this.symbols.has(name) || symbolsIn(values).includes(name))
      return
    fail('name', `${name} is not a symbol${didYouMean(name, this.symbols)}`)
  }
}

function requireFreeName(name: string, isAllowed: boolean): void {
  if (isAllowed || (name !== 'end' && constantNamed(name) === undefined)) return
  const meaning = isReservedSymbol(name)
    ? 'the variable of polynomials or signals'
    : name === 'i'
      ? 'the imaginary unit'
      : 'a constant'
  fail('name', `${name} is reserved for ${meaning}; choose another name`)
}
