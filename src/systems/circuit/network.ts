import type { Scalar } from '../../algebra/scalar'
import { fail } from '../../core/errors'

export type ElementKind = 'R' | 'L' | 'C' | 'V' | 'I'

/** A branch. Its voltage is e(from) - e(to), and its current flows through it from `from` to `to`. */
export interface Element {
  readonly kind: ElementKind
  readonly name: string
  readonly from: string
  readonly to: string
  /** For a voltage source its series resistance; zero for a current source. */
  readonly value: Scalar
  /** Where it was stated, for messages. */
  readonly origin: string
}

/** The voltage between two nodes or the current of an element, with a sign. */
export type Probe = { readonly text: string; readonly negated: boolean } & (
  | { readonly kind: 'voltage'; readonly from: string; readonly to: string }
  | { readonly kind: 'current'; readonly element: Element }
)

export const GROUND = '0'

/** All nodes but the ground: numbered ones ascending, then named ones as they first occur. */
export function nodesOf(elements: readonly Element[]): string[] {
  const nodes = [...new Set(elements.flatMap(({ from, to }) => [from, to]))].filter((node) => node !== GROUND)
  const isNumber = (node: string): boolean => /^\d+$/.test(node)
  return [...nodes.filter(isNumber).sort((a, b) => Number(a) - Number(b)), ...nodes.filter((node) => !isNumber(node))]
}

/** Refuses the topologies whose pencil is singular for all values of the elements. */
export function requireDetermined(elements: readonly Element[]): void {
  const parents = new Map<string, string>()
  const root = (node: string): string => {
    let top = node
    while (parents.has(top)) top = parents.get(top)!
    if (top !== node) parents.set(node, top)
    return top
  }
  const join = ({ from, to }: Element): boolean => root(from) !== root(to) && !!parents.set(root(from), root(to))

  const fixesVoltage = ({ kind, value }: Element): boolean => 'VRL'.includes(kind) && value.zeroTest() === true
  const fixesCurrent = ({ kind, value }: Element): boolean => 'IC'.includes(kind) && value.zeroTest() === true
  for (const element of elements.filter(fixesVoltage)) {
    if (!join(element))
      fail(
        'argument',
        `${element.origin}: this closes a loop of voltage sources or short circuits, whose current is not determined`,
      )
  }
  if (!elements.some(({ from, to }) => from === GROUND || to === GROUND))
    fail('argument', 'the netlist has no ground; name one node 0')
  for (const element of elements) if (!fixesCurrent(element)) join(element)
  for (const { from, to, origin } of elements) {
    const floating = [from, to].find((node) => root(node) !== root(GROUND))
    if (floating !== undefined)
      fail(
        'argument',
        `${origin}: node ${floating} has no path to the ground (a current source is none), so its potential is not determined`,
      )
  }
}
