/** Gives the host's own functions signatures for our values. Each holds one of them, so no earlier call changes. */
import { Scalar } from '../../algebra/scalar'
import { isOwnValue } from '../../formats/value'
import { CATALOG } from '../../catalog/index'
import { constructors, fromHost } from './convert'
import type { Callable, Callables, Host } from './host'
import { ARITHMETIC, COMPARISONS, counterpart, UNARY } from './operators'

/** The name under which the host's dispatch knows our scalars, matrices, conditions and models. */
const TYPE = 'PencilworkValue'

const SCALAR = 'PencilworkScalar'

const NUMBER = 'number | bigint | BigNumber | Fraction | Complex'

/** The host copies these into its matrix functions, so they must hold for scalars alone. */
const ENTRIES = [`${SCALAR}, ${SCALAR} | ${NUMBER}`, `${NUMBER}, ${SCALAR}`]

const ONE = [TYPE]

/** The host's matrices are named, since its own `Matrix, any` would take our matrix for a scalar and add it to each entry. */
const TWO = [`${TYPE}, any`, `any, ${TYPE}`, `Array | Matrix | DenseMatrix | SparseMatrix, ${TYPE}`]

function signaturesOf(name: string): string[] {
  const { parameters } = CATALOG.get(name)!
  if (parameters.at(-1)?.presence === 'repeated') return [...ONE, ...TWO, `${TYPE}, any, ...${TYPE} | ${NUMBER}`]
  return [...ONE, ...(parameters.length > 1 ? TWO : [`${TYPE}, Object`])]
}

function extend(math: Host, name: string, call: Callable, signatures: readonly string[]): void {
  const existing = math[name] as (Callable & { toTex?: unknown }) | undefined
  if (typeof existing !== 'function' || !math.typed.isTypedFunction(existing)) return
  const plain: Callable = (...args) => call(...args.map(fromHost))
  const spread: Callable = (first, second, rest) => plain(first, second, ...(rest as unknown[]))
  const ours = Object.fromEntries(
    signatures.map((signature) => [signature, signature.includes('...') ? spread : plain]),
  )
  const { transform, mathWithTransform } = math.expression
  const oneBased = transform[name]
  math.import({ [name]: math.typed(name, ours) })
  // Importing drops a custom LaTeX form, and the variant that expressions use, which counts dimensions from 1.
  if (existing.toTex !== undefined) Object.assign(math[name] as Callable, { toTex: existing.toTex })
  if (oneBased) transform[name] = mathWithTransform[name] = math.typed(name, oneBased, ours)
}

export function extendFunctions(math: Host): void {
  math.typed.addType({ name: SCALAR, test: (value) => value instanceof Scalar })
  math.typed.addType({ name: TYPE, test: isOwnValue })
  const extendAll = (calls: Callables, signatures: readonly string[]): void =>
    Object.entries(calls).forEach(([name, call]) => extend(math, name, call, signatures))
  // A host function keeps the dependencies it was built with, so those that work on the entries of its matrices come first.
  const { add, subtract, multiply, divide } = ARITHMETIC
  const { equal } = COMPARISONS
  extendAll(
    { equalScalar: equal, addScalar: add, subtractScalar: subtract, multiplyScalar: multiply, divideScalar: divide },
    ENTRIES,
  )
  extendAll({ isZero: (x) => equal(x, 0), isNaN: () => false, unaryMinus: UNARY.unaryMinus }, ONE)
  extendAll({ ...ARITHMETIC, ...COMPARISONS }, TWO)
  extendAll({ unaryPlus: UNARY.unaryPlus, ctranspose: UNARY.ctranspose, ...constructors(math) }, ONE)
  for (const name of CATALOG.keys()) {
    const call = name in ARITHMETIC || name in COMPARISONS ? undefined : counterpart(name)
    if (call) extend(math, name, call, signaturesOf(name))
  }
}
