/** One case in the solution of a growing system of equations: the values found, and what is left to solve. */
import { attempt } from '../../core/errors'
import { Condition } from '../../algebra/conditions'
import type { Scalar, Substitution } from '../../algebra/scalar'

/** Where an equation came from. */
export interface Origin {
  readonly step: number
  readonly row: number
}

/** The statement that `value` is zero. */
export interface Equation extends Origin {
  readonly value: Scalar
}

export interface Branch {
  /** The unknowns that have no value yet. The last are eliminated first. */
  readonly open: readonly string[]
  /** An exact value is put into the equations. An approximate one cannot mix with symbols, so its name stays in them. */
  readonly values: Substitution
  readonly equations: readonly Equation[]
  readonly nonzero: readonly Equation[]
  /** What the parameters must satisfy. */
  readonly when: Condition
  /** False once Newton's method has chosen one solution among perhaps several. */
  readonly complete: boolean
}

export const EMPTY_BRANCH: Branch = {
  open: [],
  values: new Map(),
  equations: [],
  nonzero: [],
  when: Condition.TRUE,
  complete: true,
}

export function unknownsIn({ open }: Branch, value: Scalar): string[] {
  const symbols = value.symbols()
  return open.filter((name) => symbols.includes(name))
}

/** The value of an expression at a point; undefined if it has none, or no real one. */
export function realValue(expression: Scalar, values: Substitution): Scalar | undefined {
  const value = attempt(['undefined'], () => expression.substitute(values))
  if (!value || (value.symbols().length === 0 && value.isReal() === false)) return undefined
  return value.kind === 'approximate' ? value.heldParts()![0] : value
}

/** The branch with more equations. A denominator that holds unknowns is cleared, and must not vanish. */
export function withEquations(branch: Branch, added: readonly Equation[]): Branch {
  const [equations, nonzero] = [[...branch.equations], [...branch.nonzero]]
  for (const equation of added) {
    const [top, bottom] = equation.value.asQuotient()
    const isCleared = unknownsIn(branch, bottom).length > 0
    equations.push(isCleared ? { ...equation, value: top } : equation)
    if (isCleared) nonzero.push({ ...equation, value: bottom })
  }
  return { ...branch, equations, nonzero }
}

export function without(branch: Branch, ...removed: readonly Equation[]): Branch {
  const isKept = (equation: Equation): boolean => !removed.includes(equation)
  return { ...branch, equations: branch.equations.filter(isKept), nonzero: branch.nonzero.filter(isKept) }
}

/** Undefined if the value makes an equation meaningless. */
export function withValue(branch: Branch, name: string, value: Scalar): Branch | undefined {
  const known = {
    ...branch,
    open: branch.open.filter((other) => other !== name),
    values: new Map([...branch.values, [name, value]]),
  }
  if (value.kind === 'approximate') return known
  const put = (equation: Equation): Equation => ({
    ...equation,
    value: equation.value.substitute(new Map([[name, value]])),
  })
  return attempt(['undefined'], () => ({
    ...known,
    equations: known.equations.map(put),
    nonzero: known.nonzero.map(put),
  }))
}
