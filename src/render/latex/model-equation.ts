/** The equation that a model stands for, in the names of its arguments. */
import { isList, type Value } from '../../formats/value'
import { Matrix } from '../../linalg/matrix'
import type { Model } from '../../systems/model'

/** The arguments that differ from their defaults, but for the kind of time, which the equation shows. */
export function modelParts(model: Model): [name: string, value: Value][] {
  const isDefault = (name: string, value: Value): boolean => {
    if (isList(value)) return value.length === 0 || (value.length === 1 && name !== 'A' && isDefault(name, value[0]))
    if (!(value instanceof Matrix)) return value === null || name === 'time'
    if (name === 'B') return value.columns === 0
    return name === 'D' ? value.zeroTest() === true : ['E', 'C'].includes(name) && value.isIdentity()
  }
  return Object.entries(model.toArguments()).filter(([name, value]) => !isDefault(name, value))
}

/** The state equation, and the output equation where there is one. */
export function modelEquation(model: Model): string[] {
  const shown = new Set(modelParts(model).map(([name]) => name))
  const when = (name: string, latex: string, otherwise = ''): string => (shown.has(name) ? latex : otherwise)
  const E = when('E', 'E ')
  const next = `${E}${when('alpha', '\\Delta^{\\alpha} ')}x(k+1)`
  const output = (state: string, input: string): string[] =>
    shown.has('C') || shown.has('D') ? [`${state}${when('D', ` + D ${input}`)}`] : []
  const { time } = model as { time?: string }
  switch (model.type) {
    case 'delaySystem':
      return [
        `${next} = \\sum_{j} A_{j} x(k-j)${when('B', ' + \\sum_{j} B_{j} u(k-j)')}`,
        ...output(`y(k) = ${when('C', '\\sum_{j} C_{j} x(k-j)', 'x(k)')}`, 'u(k)'),
      ]
    case 'periodicSystem':
      return ['x(k+1) = A_{k} x(k) + B_{k} u(k)']
    case 'system2D':
      return [
        `${E}\\dot{x}(t, i+1) = A_{0} x(t, i) + A_{1} \\dot{x}(t, i) + A_{2} x(t, i+1)${when('B', ' + B u(t, i)')}`,
      ]
    case 'nonlinearSystem':
      return [`${next} = A x(k) + f(x(k), u(k))`, 'y(k) = g(x(k), u(k))']
    case 'switchedSystem':
      return [time === 'discrete' ? 'E_{\\sigma} x(k+1) = A_{\\sigma} x(k)' : 'E_{\\sigma} \\dot{x} = A_{\\sigma} x']
    default: {
      const at = time === 'discrete' ? '(k)' : ''
      const left = at ? next : E + when('alpha', '{}^{C}\\!D^{\\alpha} x', '\\dot{x}')
      return [`${left} = A x${at}${when('B', ` + B u${at}`)}`, ...output(`y${at} = ${when('C', 'C ')}x${at}`, `u${at}`)]
    }
  }
}
