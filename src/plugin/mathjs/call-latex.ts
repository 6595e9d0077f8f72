import { nameLatex } from '../../render/latex/expression'
import type { HostNode, NodeOfType, TexOptions } from './host'

/** Inside our calls a name is never a unit, and a trailing object holds named arguments. */
function argumentLatex(node: HostNode, options: TexOptions): string | undefined {
  if (node.type === 'SymbolNode') return /^(inf|Infinity)$/.test(node.name) ? '\\infty' : ` ${nameLatex(node.name)}`
  if (node.type !== 'ObjectNode') return undefined
  return Object.entries(node.properties)
    .map(([name, value]) => `${nameLatex(name)} = ${value.toTex(options)}`)
    .join(',\\ ')
}

/** The `toTex` of our functions. A caller's own handler is left in charge. */
export function callToTex({ name, args }: NodeOfType<'FunctionNode'>, options: TexOptions = {}): string {
  const inner = { ...options, handler: options.handler ?? argumentLatex }
  return `\\operatorname{${name}}\\left(${args.map((argument) => argument.toTex(inner)).join(',\\ ')}\\right)`
}
