/** What the grammars produce. */
import type { Span } from '../core/errors'
import type { Relation } from '../algebra/conditions'
import type { Side } from '../linalg/elementary'

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '\\' | '^' | '.*' | './' | '.^'

export type Comparator = Relation | '.<' | '.<=' | '.>' | '.>='

export interface Precision<Amount> {
  readonly kind: 'decimals' | 'significant' | 'within'
  readonly amount: Amount
}

type Located<Shapes> = Shapes & { readonly span: Span }

export type Node = Located<
  | { readonly kind: 'number'; readonly text: string; readonly imaginary?: boolean }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'name'; readonly name: string; readonly latex?: boolean }
  /** A lone colon among indices. */
  | { readonly kind: 'all' }
  | { readonly kind: 'matrix'; readonly rows: readonly (readonly Node[])[]; readonly latex?: boolean }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'record'; readonly named: readonly { readonly name: string; readonly value: Node }[] }
  | { readonly kind: 'range'; readonly from: Node; readonly step?: Node; readonly to: Node }
  | { readonly kind: 'prefix'; readonly operator: '+' | '-' | 'not'; readonly operand: Node }
  | {
      readonly kind: 'binary'
      readonly operator: ArithmeticOperator | 'and' | 'or'
      readonly left: Node
      readonly right: Node
    }
  /** In LaTeX, `^T` may also be the power `orPower`. */
  | { readonly kind: 'transpose'; readonly target: Node; readonly conjugate: boolean; readonly orPower?: Node }
  | { readonly kind: 'comparison'; readonly operands: readonly Node[]; readonly relations: readonly Comparator[] }
  | { readonly kind: 'agreement'; readonly left: Node; readonly right: Node; readonly precision?: Precision<Node> }
  | { readonly kind: 'field'; readonly target: Node; readonly name: string }
  | { readonly kind: 'index'; readonly target: Node; readonly indices: readonly Node[] }
  | {
      readonly kind: 'call'
      readonly name: string
      readonly args: readonly Node[]
      readonly named: readonly { readonly name: string; readonly value: Node }[]
    }
>

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>

export type Statement = Located<
  | { readonly kind: 'heading'; readonly level: number; readonly text: string }
  | { readonly kind: 'prose'; readonly text: string }
  | { readonly kind: 'symbols'; readonly names: readonly string[] }
  | { readonly kind: 'assume'; readonly conditions: readonly Node[] }
  | { readonly kind: 'assign'; readonly name: string; readonly expression: Node; readonly hidden: boolean }
  | { readonly kind: 'value' | 'explain'; readonly expression: Node; readonly hidden: boolean }
  | { readonly kind: 'plot'; readonly expression: Node; readonly options: NodeOf<'call'>['named'] }
  | { readonly kind: 'check' | 'erratum'; readonly label?: string; readonly expression: Node }
>

/** An elementary operation whose factor is still to be evaluated. */
export type OperationNode = { readonly side: Side; readonly target: number } & (
  | { readonly kind: 'swap'; readonly source: number }
  | { readonly kind: 'scale'; readonly factor: Node }
  | { readonly kind: 'add'; readonly source: number; readonly factor: Node }
)

/** The expressions directly inside a node, in reading order. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'matrix':
      return node.rows.flat()
    case 'list':
      return node.items
    case 'record':
      return node.named.map(({ value }) => value)
    case 'range':
      return node.step ? [node.from, node.step, node.to] : [node.from, node.to]
    case 'prefix':
      return [node.operand]
    case 'binary':
    case 'agreement':
      return [node.left, node.right]
    case 'transpose':
    case 'field':
      return [node.target]
    case 'index':
      return [node.target, ...node.indices]
    case 'comparison':
      return node.operands
    case 'call':
      return [...node.args, ...node.named.map(({ value }) => value)]
    default:
      return []
  }
}
