import { fail } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { Approximate } from '../algebra/approximate'
import { ApproximateFunction } from '../algebra/approximate-function'
import { Matrix } from '../linalg/matrix'
import { Model } from '../systems/model'
import { describe, type Fields, isList, isRecord, isOwnValue, mapFields, type Value } from '../formats/value'
import { switchedSystem } from './functions/lyapunov'
import { delaySystem, periodicSystem, system } from './functions/models'
import { nonlinearSystem } from './functions/nonlinear'
import { system2D } from './functions/two-dimensional'
import { invoke } from './invoke'
import { asCondition, asScalar } from './operators/convert'
import { readText } from './text-input'

/** The value that `toJSON` wrote, or that `JSON.stringify` did and `JSON.parse` read. */
export function fromJSON(json: unknown): Value {
  return readJson(json, 0)
}

function readJson(json: unknown, depth: number): Value {
  enforceLimit('nesting', depth)
  // A reviver works from the leaves upwards, so parts may be values already.
  if (isOwnValue(json)) return json
  if (isList(json)) return json.map((item) => readJson(item, depth + 1))
  if (!isRecord(json)) {
    const isPlain = json === null || typeof json === 'boolean' || typeof json === 'string' || Number.isInteger(json)
    return isPlain ? (json as Value) : fail('argument', `${describe(json)} is not in Pencilwork's JSON form`)
  }
  const { type, ...fields }: Record<string, Value> = json
  if (type !== undefined) delete fields.mathjs
  const readFields = (): Fields => mapFields(fields, (field) => readJson(field, depth + 1))
  const textOf = (name: string): string =>
    typeof fields[name] === 'string' ? fields[name] : malformed(type, `the text "${name}"`)
  switch (type) {
    case undefined:
      return readFields()
    case 'exact':
    case 'region':
      return readText(textOf('text'))
    case 'condition':
      return asCondition(readText(textOf('text')))
    case 'approx':
      if (fields.error === 'unknown') return ApproximateFunction.stored(textOf('value'))
      return Approximate.parse(textOf('value'), textOf('error'))
    case 'matrix':
      return readMatrix(fields, depth)
    default:
      return readModel(type, readFields())
  }
}

function malformed(type: Value, part: string): never {
  return fail('argument', `a JSON value of type ${JSON.stringify(type)} needs ${part}`)
}

function readMatrix({ size, rows }: Fields, depth: number): Matrix {
  const [height, width] =
    isList(size) && size.every((n) => Number.isInteger(n) && (n as number) >= 0) ? (size as number[]) : []
  if (
    width === undefined ||
    !isList(rows) ||
    rows.length !== height ||
    !rows.every((row) => isList(row) && row.length === width)
  ) {
    return malformed('matrix', '"rows" that fit its "size"')
  }
  const entries = rows as Value[][]
  return Matrix.build(height, width, (i, j) => {
    const entry = entries[i][j]
    return asScalar(typeof entry === 'string' ? readText(entry) : readJson(entry, depth + 1))
  })
}

function readModel(type: Value, named: Fields): Model {
  const builders = [system, delaySystem, periodicSystem, nonlinearSystem, system2D, switchedSystem]
  const builder = builders.find(({ declaration }) => declaration.name === type)?.declaration
  const call = { args: [], named, assumptions: { nonzero: [], conditions: [] }, variables: () => undefined }
  const model = builder && invoke(builder, call).value
  return model instanceof Model
    ? model
    : fail('argument', `${JSON.stringify(type)} is not a type of Pencilwork's JSON form`)
}
