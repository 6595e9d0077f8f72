import { Scalar, type Substitution } from '../algebra/scalar'
import { isReservedSymbol, symbolsOf } from '../algebra/symbols'
import { fail } from '../core/errors'
import { type Tagged, tagged } from '../core/tagged'
import { Matrix } from '../linalg/matrix'

export type ModelArgument = Scalar | Matrix | Model | string | number | null | readonly ModelArgument[]

/** An immutable model. It is fully described by the arguments of the function that builds it. */
export abstract class Model {
  /** The name of that function, and the `type` of the JSON form. */
  abstract readonly type: string

  /** The named arguments that build this model. They are also its fields in a worksheet. */
  abstract toArguments(): Readonly<Record<string, ModelArgument>>

  /** The same model with every scalar changed. */
  abstract map(change: (entry: Scalar) => Scalar): Model

  abstract substitute(values: Substitution): Model

  /** Every scalar in the model, except those of all-rational matrices. */
  get entries(): readonly Scalar[] {
    return Object.values(this.toArguments()).flatMap(scalarsIn)
  }

  symbols(): readonly string[] {
    return symbolsOf(this.entries)
  }

  /** s, z and t are the variables of its polynomials and signals. */
  protected requireFreeParameters(): void {
    const reserved = this.symbols().find(isReservedSymbol)
    if (reserved) fail('argument', `${reserved} is reserved and cannot be a parameter of a system; choose another name`)
  }

  /** Worksheet syntax that builds the model again. */
  toString(): string {
    const stated = Object.entries(this.toArguments()).filter(([, value]) => value !== null)
    return `${this.type}(${stated.map(([name, value]) => `${name} = ${argumentText(value)}`).join(', ')})`
  }

  toJSON(): Tagged {
    const stated = Object.entries(this.toArguments()).filter(([, argument]) => argument !== null)
    return tagged(this.type, Object.fromEntries(stated))
  }
}

export function requireAllOfShape(
  name: string,
  list: readonly Matrix[],
  rows: number,
  columns: number,
): readonly Matrix[] {
  const misfit = list.findIndex((matrix) => matrix.rows !== rows || matrix.columns !== columns)
  return misfit < 0
    ? list
    : fail('shape', `${name}[${misfit + 1}] is ${list[misfit].shapeText()}, but it must be ${rows} by ${columns}`)
}

function scalarsIn(value: ModelArgument): readonly Scalar[] {
  if (value instanceof Scalar) return [value]
  if (value instanceof Matrix) return value.integers ? [] : value.entries
  if (value instanceof Model) return value.entries
  return typeof value === 'object' && value !== null ? value.flatMap(scalarsIn) : []
}

function argumentText(value: ModelArgument): string {
  if (value instanceof Scalar || value instanceof Matrix || value instanceof Model) return value.toString()
  return typeof value === 'object' && value !== null ? `{${value.map(argumentText).join(', ')}}` : JSON.stringify(value)
}
