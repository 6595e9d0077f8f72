/** The parts of a mathjs instance that the plugin uses, typed here so that mathjs is never loaded. */

export type Callable = (...args: unknown[]) => unknown

export type Callables = Readonly<Record<string, Callable>>

export interface HostMatrix {
  readonly isMatrix: true
  size(): number[]
  valueOf(): unknown[]
}

/** The variables of an expression. */
export interface HostScope {
  has(name: string): boolean
  get(name: string): unknown
}

export interface TexOptions {
  readonly handler?: unknown
}

export type HostNode = { evaluate(scope: HostScope): unknown; toTex(options?: TexOptions): string } & (
  | { readonly type: 'ConstantNode'; readonly value: unknown }
  | { readonly type: 'SymbolNode'; readonly name: string }
  | { readonly type: 'ParenthesisNode'; readonly content: HostNode }
  | { readonly type: 'ArrayNode'; readonly items: readonly HostNode[] }
  | { readonly type: 'ObjectNode'; readonly properties: Readonly<Record<string, HostNode>> }
  | { readonly type: 'RangeNode'; readonly start: HostNode; readonly step: HostNode | null; readonly end: HostNode }
  | { readonly type: 'OperatorNode'; readonly fn: string; readonly args: readonly HostNode[] }
  | { readonly type: 'RelationalNode'; readonly conditionals: readonly string[]; readonly params: readonly HostNode[] }
  | {
      readonly type: 'ConditionalNode'
      readonly condition: HostNode
      readonly trueExpr: HostNode
      readonly falseExpr: HostNode
    }
  | { readonly type: 'FunctionNode'; readonly name: string; readonly fn: HostNode; readonly args: readonly HostNode[] }
  | { readonly type: 'AccessorNode'; readonly name: string; readonly object: HostNode }
)

export type NodeOfType<Type extends HostNode['type']> = Extract<HostNode, { type: Type }>

export interface Host {
  readonly [name: string]: unknown
  readonly typed: {
    (name: string, ...signatures: (Callables | Callable)[]): Callable
    addType(type: { name: string; test(value: unknown): boolean }): void
    isTypedFunction(value: unknown): boolean
  }
  readonly expression: Readonly<Record<'transform' | 'mathWithTransform', Record<string, Callable | undefined>>>
  readonly Unit?: { isValuelessUnit(name: string): boolean }
  readonly Fraction: new (numerator: bigint, denominator: bigint) => unknown
  readonly BigNumber: new (text: string) => unknown
  readonly Complex: new (re: number, im: number) => unknown
  readonly DenseMatrix: new (content: { data: unknown[]; size: number[] }) => HostMatrix
  config(): { readonly matrix: 'Matrix' | 'Array'; readonly precision: number }
  import(functions: Readonly<Record<string, unknown>> | readonly unknown[]): void
}

export function isHostMatrix(value: unknown): value is HostMatrix {
  return typeof value === 'object' && (value as Partial<HostMatrix> | null)?.isMatrix === true
}

/** A mathjs factory, put together by hand since importing `factory` would load all of mathjs. */
export function factory(name: string, create: (math: Host) => unknown, meta: object = {}): unknown {
  return Object.assign(({ math }: { math: Host }) => create(math), {
    isFactory: true,
    fn: name,
    dependencies: ['math'],
    meta: { lazy: false, ...meta },
  })
}
