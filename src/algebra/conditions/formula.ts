/** Formulas with every negation pushed into the leaves, and constructors that keep them in a normal form. */
import { distinctBy } from '../../core/arrays'
import { compareVariables } from '../polynomial'
import type { Scalar } from '../scalar'
import type { Factor } from './factors'
import { coarsest, overlay, type Partition, type RealSet, relabel, uniform } from './partition'
import { ANY, isInequality, NULL, opposite, POSITIVE, productSigns, type Signs } from './signs'

interface Node {
  /** Equal keys mean equal formulas. */
  readonly key: string
  readonly symbols: readonly string[]
  /** About the number of terms. */
  readonly size: number
}

/** The one symbol lies in a set that is neither empty nor the whole line. */
export type Membership = Node & { readonly kind: 'membership'; readonly set: RealSet }

/** The product of distinct factors, which have several symbols between them, has one of these signs. */
export type SignTest = Node & { readonly kind: 'sign'; readonly factors: readonly Factor[]; readonly signs: Signs }

/** A value that is not a polynomial has one of these signs. It is decided when numbers are put in. */
export type OpaqueTest = Node & { readonly kind: 'opaque'; readonly value: Scalar; readonly signs: Signs }

export type Connective = 'and' | 'or'

export type Junction = Node & { readonly kind: Connective; readonly parts: readonly Formula[] }

export type Formula =
  | (Node & { readonly kind: 'truth'; readonly value: boolean })
  /** No two occurrences are taken to have the same truth value. */
  | (Node & { readonly kind: 'unknown'; readonly reason: string })
  | Membership
  | SignTest
  | OpaqueTest
  | Junction

export const TRUE: Formula = { kind: 'truth', value: true, key: 'true', symbols: [], size: 0 }
export const FALSE: Formula = { kind: 'truth', value: false, key: 'false', symbols: [], size: 0 }

export function constant(value: boolean): Formula {
  return value ? TRUE : FALSE
}

export function unknown(reason: string): Formula {
  return { kind: 'unknown', reason, key: `?${JSON.stringify(reason)}`, symbols: [], size: 1 }
}

const texts = /* @__PURE__ */ new WeakMap<Scalar, string>()

function textOf(value: Scalar): string {
  if (!texts.has(value)) texts.set(value, value.toString())
  return texts.get(value)!
}

export function membership(name: string, members: RealSet): Formula {
  const set = coarsest(members)
  if (set.ends.length === 0) return constant(set.cells[0])
  const key = `${name}:${set.cells.map(Number).join('')}:${set.ends.map(textOf).join()}`
  return { kind: 'membership', set, key, symbols: [name], size: set.ends.length }
}

/** Where a function of one symbol, given by its chart, has one of the signs. */
export function chartTest(name: string, chart: Partition<Signs>, signs: Signs): Formula {
  return membership(
    name,
    relabel(chart, (sign) => (sign & signs) !== 0),
  )
}

/** The product of distinct factors has one of the signs. */
export function signTest(unsorted: readonly Factor[], signs: Signs): Formula {
  if (signs === 0 || signs === ANY || unsorted.length === 0) return constant((signs & POSITIVE) !== 0)
  const symbols = symbolsIn(unsorted)
  if (symbols.length === 1) {
    const multiplied = (chart: Partition<Signs>, factor: Factor): Partition<Signs> =>
      overlay(chart, factor.chart(), productSigns)!
    return chartTest(symbols[0], unsorted.reduce(multiplied, uniform(POSITIVE)), signs)
  }
  if (unsorted.length > 1 && !isInequality(signs)) {
    return join(
      signs === NULL ? 'or' : 'and',
      unsorted.map((factor) => signTest([factor], signs)),
    )
  }
  const factors = unsorted.toSorted(bySimplicity)
  const size = factors.reduce((total, factor) => total + factor.size, 0)
  return {
    kind: 'sign',
    factors,
    signs,
    key: `${factors.map((factor) => factor.key).join('*')}:${signs}`,
    symbols,
    size,
  }
}

export function opaqueTest(value: Scalar, signs: Signs): Formula {
  if (signs === 0 || signs === ANY) return constant(signs === ANY)
  // Of x and -x, the one that reads better is kept, so that a test has one form.
  const negated = value.negate()
  const weight = (text: string): number => 2 * text.split('-').length + Number(text.startsWith('-'))
  const [mine, theirs] = [textOf(value), textOf(negated)]
  const isKept = weight(mine) === weight(theirs) ? mine <= theirs : weight(mine) < weight(theirs)
  return isKept ? opaqueLeaf(value, signs) : opaqueLeaf(negated, opposite(signs))
}

function opaqueLeaf(value: Scalar, signs: Signs): Formula {
  const symbols = value.symbols().toSorted(compareVariables)
  return { kind: 'opaque', value, signs, key: `[${textOf(value)}]:${signs}`, symbols, size: 10 + value.complexity() }
}

export function symbolsIn(items: readonly Pick<Node, 'symbols'>[]): readonly string[] {
  return items.length === 1
    ? items[0].symbols
    : [...new Set(items.flatMap((item) => item.symbols))].sort(compareVariables)
}

export function isJunction(formula: Formula): formula is Junction {
  return formula.kind === 'and' || formula.kind === 'or'
}

export function dual(kind: Connective): Connective {
  return kind === 'and' ? 'or' : 'and'
}

/** The formulas that `kind` joins to make this one. */
export function partsOf(formula: Formula, kind: Connective): readonly Formula[] {
  return formula.kind === kind ? formula.parts : formula === constant(kind === 'and') ? [] : [formula]
}

export function leavesOf(formula: Formula): readonly Formula[] {
  return isJunction(formula) ? formula.parts.flatMap(leavesOf) : [formula]
}

export function factorsIn(formula: Formula): readonly Factor[] {
  return leavesOf(formula).flatMap((leaf) => (leaf.kind === 'sign' ? leaf.factors : []))
}

export function and(...parts: readonly Formula[]): Formula {
  return join('and', parts)
}

export function or(...parts: readonly Formula[]): Formula {
  return join('or', parts)
}

/** Flattens, drops constants, merges the tests of one symbol or one product, and sorts. */
export function join(kind: Connective, operands: readonly Formula[]): Formula {
  if (operands.length === 1) return operands[0]
  const decisive = constant(kind === 'or')
  const bySubject = new Map<string, Formula>()
  const unmerged: Formula[] = []
  const queue = operands.flatMap((operand) => partsOf(operand, kind))
  for (const part of queue) {
    const subject = subjectOf(part)
    const earlier = bySubject.get(subject)
    const merged = earlier ? merge(kind, earlier, part) : part
    if (merged === decisive) return decisive
    if (merged === undefined) unmerged.push(part)
    else if (merged.kind === part.kind) bySubject.set(subject, merged)
    else {
      bySubject.delete(subject)
      queue.push(...partsOf(merged, kind))
    }
  }
  const parts = distinctBy([...bySubject.values(), ...unmerged], (part) => part.key)
  if (parts.length < 2) return parts[0] ?? constant(kind === 'and')
  parts.sort((a, b) => RANK[a.kind] - RANK[b.kind] || bySimplicity(a, b))
  const size = parts.reduce((total, part) => total + part.size, 0)
  return { kind, parts, key: `${kind}(${parts.map((part) => part.key).join(' ')})`, symbols: symbolsIn(parts), size }
}

const RANK = { truth: 0, membership: 1, sign: 2, and: 3, or: 3, opaque: 4, unknown: 5 } as const

function bySimplicity(a: Node, b: Node): number {
  return (
    a.symbols.length - b.symbols.length ||
    compareVariables(a.symbols[0], b.symbols[0]) ||
    a.size - b.size ||
    (a.key < b.key ? -1 : 1)
  )
}

/** What a leaf tests, whatever it says about it. */
export function subjectOf(formula: Formula): string {
  if (formula.kind === 'membership') return formula.symbols[0]
  return formula.kind === 'sign' || formula.kind === 'opaque' ? formula.key.slice(0, -2) : formula.key
}

/** Two formulas of one subject as one; undefined if their ends could not be ordered. */
function merge(kind: Connective, a: Formula, b: Formula): Formula | undefined {
  if (a.kind === 'membership' && b.kind === 'membership') {
    const set = overlay(a.set, b.set, (x, y) => (kind === 'and' ? x && y : x || y))
    return set && membership(a.symbols[0], set)
  }
  return 'signs' in a && 'signs' in b ? withSigns(a, kind === 'and' ? a.signs & b.signs : a.signs | b.signs) : a
}

export function withSigns(test: SignTest | OpaqueTest, signs: Signs): Formula {
  if (signs === test.signs) return test
  return test.kind === 'sign' ? signTest(test.factors, signs) : opaqueTest(test.value, signs)
}

export function not(formula: Formula): Formula {
  switch (formula.kind) {
    case 'truth':
      return constant(!formula.value)
    case 'unknown':
      return formula
    case 'membership':
      return membership(
        formula.symbols[0],
        relabel(formula.set, (inside) => !inside),
      )
    case 'sign':
    case 'opaque':
      return withSigns(formula, ANY ^ formula.signs)
    default:
      return join(dual(formula.kind), formula.parts.map(not))
  }
}

/** Changes every leaf in order, and stops in a junction as soon as one part decides it. */
export function mapLeaves(formula: Formula, change: (leaf: Formula) => Formula): Formula {
  if (!isJunction(formula)) return change(formula)
  const parts: Formula[] = []
  for (const part of formula.parts) {
    const changed = mapLeaves(part, change)
    if (changed === constant(formula.kind === 'or')) return changed
    parts.push(changed)
  }
  return join(formula.kind, parts)
}

/** Splits formulas into those linked to the symbols, directly or through each other, and the rest. */
export function linkedTo(symbols: readonly string[], formulas: readonly Formula[]): [Formula[], Formula[]] {
  const reached = new Set(symbols)
  const isLinked = (formula: Formula): boolean => formula.symbols.some((name) => reached.has(name))
  for (let count = 0; count < reached.size;) {
    count = reached.size
    for (const formula of formulas) if (isLinked(formula)) formula.symbols.forEach((name) => reached.add(name))
  }
  return [formulas.filter(isLinked), formulas.filter((formula) => !isLinked(formula))]
}
