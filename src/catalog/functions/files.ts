import { decimal } from '../../algebra/decimal'
import type { Scalar } from '../../algebra/scalar'
import { fail } from '../../core/errors'
import { matlabScript, type RootLocator, sympyScript } from '../../formats/export'
import { plainName } from '../../syntax/pasted'
import { Model } from '../../systems/model'
import { systemOfEquations } from '../../systems/equations'
import { optional, required } from '../declaration'
import { DOUBLE_READINGS } from '../doubles'
import { readEquations } from '../equations'
import { define } from '../invoke'
import { asContent, loadFile } from '../load'
import { asScalar } from '../operators/convert'
import { readText, type Variables } from '../text-input'
import { anything, choice, count, flag, listOf, scalar, symbolName, text, type Type } from '../types'

const content: Type<Uint8Array | ArrayBuffer | string, Uint8Array | string> = {
  description: 'bytes or text',
  read: asContent,
}

export const load = define({
  name: 'load',
  summary:
    'The matrix in a CSV, TSV or Matrix Market file, the value in a JSON file, or a record of the variables in a MAT-file (v6, v7) or ' +
    'an Octave text file; with `name`, that variable alone. `doubles` is as for exact. `content` stands in for the file. For a table, ' +
    '`delimiter`, `decimal`, `skip` (lines at the top) and `labels` (a first column of names) overrule what is detected.',
  example: 'check load("row.csv", content = "0,5;1,25") == [1/2 5/4]',
  parameters: [required('path', text), optional('name', text)],
  options: {
    doubles: choice(...DOUBLE_READINGS),
    content,
    delimiter: text,
    decimal: choice('.', ','),
    skip: count,
    labels: flag,
  },
  run: ([path, name], { delimiter, ...options }) =>
    loadFile(path, name, { ...options, delimiter: delimiter === '\\t' ? '\t' : delimiter }),
})

const equationLines: Type<string | readonly string[], { lines: string[]; variables?: Variables }> = {
  description: 'text, or a list of texts',
  read(raw, context) {
    const lines = listOf(text, 'text').read(raw as string[], context)
    return lines && { lines, variables: context.variables }
  },
}

const names: Type<string | readonly (string | Scalar)[], string[]> = {
  description: 'names, as in "x1, x2"',
  read(raw, context) {
    const items = (Array.isArray(raw) ? raw : [raw]).flatMap((item: string | Scalar) =>
      typeof item === 'string' ? (item.match(/[^\s,]+/g) ?? []).map(plainName) : [symbolName.read(item, context)],
    )
    return items.every((item) => item !== undefined) ? items : undefined
  },
}

export const fromEquations = define({
  name: 'fromEquations',
  summary:
    "The system of linear equations of any order, separated by `;` or new lines, with x', x'' or dx/dt, or with x(k+1) and x(k-1). " +
    'By default u, u1, ... are the inputs, y, y1, ... the outputs, the other signals the states, and the remaining names parameters. ' +
    'Further derivatives and shifted values follow the states; explain lists them. With `alpha`, each prime is a Caputo derivative of that order.',
  example:
    'symbols m, c\nsys = fromEquations("m*q\'\' + c*q\' = f; y = q", inputs = "f")\ncheck transfer(sys) == 1/(m*s^2 + c*s)',
  parameters: [required('text', equationLines)],
  options: {
    states: names,
    inputs: names,
    outputs: names,
    time: choice('continuous', 'discrete'),
    alpha: scalar,
    sampleTime: scalar,
  },
  run([{ lines, variables }], { alpha, sampleTime, ...roles }, { recorder }) {
    const model = readEquations(lines, roles, variables)
    if (alpha && model.time === 'discrete')
      fail('argument', 'alpha is for derivatives; build a fractional difference system with system(...)')
    return systemOfEquations(model, recorder).with({ alpha, sampleTime })
  },
})

const locateRoot: RootLocator = (root) => decimal(asScalar(readText(root)), 32).toExpression()

export const toMatlab = define({
  name: 'toMatlab',
  summary:
    'MATLAB statements that assign x to `name`. They compute in doubles, unless x has symbols or `symbolic = true`. A system of ' +
    'integer order in doubles becomes a dss model, and any other model or record a structure.',
  example: 'check toMatlab([1/3 -2; 0 1], "A") == "A = [1/3, -2; 0, 1];"',
  parameters: [required('x', anything), optional('name', text)],
  options: { symbolic: flag },
  run: ([x, name], { symbolic = false }) =>
    matlabScript(x, name ?? (x instanceof Model ? 'sys' : 'M'), symbolic, locateRoot),
})

export const toSymPy = define({
  name: 'toSymPy',
  summary: 'Python statements that assign x to `name`, exactly, with SymPy. A model or a record becomes a dictionary.',
  example: 'toSymPy([1/3 s], "A")\ncheck toSymPy(1/3) != toSymPy(0.333)',
  parameters: [required('x', anything), optional('name', text)],
  run: ([x, name]) => sympyScript(x, name ?? (x instanceof Model ? 'sys' : 'M'), locateRoot),
})
