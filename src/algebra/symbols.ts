import { compareVariables } from './polynomial'

/** s and z (complex) and t (time) are the variables of polynomials and signals; they are never parameters. */
export function isReservedSymbol(name: string): boolean {
  return name === 't' || isComplexSymbol(name)
}

/** Every other symbol is real. */
export function isComplexSymbol(name: string): boolean {
  return name === 's' || name === 'z'
}

/** All symbols of some values, in the order of variables. */
export function symbolsOf(values: Iterable<{ symbols(): readonly string[] }>): string[] {
  const names = new Set<string>()
  for (const value of values) for (const name of value.symbols()) names.add(name)
  return [...names].sort(compareVariables)
}
