/**
 * `sys.A` and `M[1, 2]` in expressions. mathjs reads fields of plain objects only, and indexes its own matrices only, so
 * this instance's accessor is shown a stand-in for our values. Any other object reaches it untouched.
 */
import { Matrix } from '../../linalg/matrix'
import { Model } from '../../systems/model'
import { isList, type Value } from '../../formats/value'
import { indexInto } from '../../catalog/operators/access'
import { asMatrix } from '../../catalog/operators/convert'
import type { Callable, Host } from './host'
import { operation } from './operators'

interface Compilable {
  _compile: (math: unknown, argumentNames: unknown) => Callable
}

interface Accessor extends Compilable {
  readonly object: Compilable
  readonly index: { readonly dimensions: readonly unknown[] }
}

interface HostIndex {
  size(): number[]
  dimension(k: number): { valueOf(): number | number[] }
  isScalar(): boolean
}

const indexed = operation('index', (M, ...places) => indexInto(M, places.map(vectorIfList)))

function vectorIfList(place: Value): Value {
  return isList(place) ? asMatrix(place) : place
}

function subset(M: Matrix, index: HostIndex): unknown {
  const places = index.size().map((_, k) => [index.dimension(k).valueOf()].flat().map((place) => place + 1))
  return indexed(M, ...(index.isScalar() ? places.flat() : places))
}

/** A host matrix of the same size gives `end` its meaning. */
function standIn(math: Host, value: unknown, indices: number): unknown {
  if (value instanceof Model) return value.toArguments()
  if (!(value instanceof Matrix)) return value
  const content =
    indices === 1
      ? { data: [...value.entries], size: [value.entries.length] }
      : { data: value.toArray(), size: [value.rows, value.columns] }
  return Object.assign(new math.DenseMatrix(content), { subset: (index: HostIndex) => subset(value, index) })
}

export function extendAccess(math: Host): void {
  const prototype = (math.AccessorNode as { prototype: Accessor } | undefined)?.prototype
  if (!prototype) return
  const compile = prototype._compile
  prototype._compile = function (this: Accessor, ...context) {
    const evaluate = this.object._compile(...context)
    const evaluateStandIn: Callable = (...args) => standIn(math, evaluate(...args), this.index.dimensions.length)
    const object: unknown = Object.create(this.object, { _compile: { value: () => evaluateStandIn } })
    return compile.apply(Object.create(this, { object: { value: object } }), context)
  }
}
