/** Puts a worksheet's own names for the arguments into a derivation. */
import type { Declaration } from '../catalog/declaration'
import type { Step } from '../core/steps'
import { nameLatex } from '../render/latex/expression'
import type { NodeOf } from '../syntax/tree'

/** A symbol on its own: not part of a command or a word, and without a subscript. */
function occurrences(latex: string): RegExp {
  return new RegExp(
    `(?<![\\\\A-Za-z_]|(?:_|mathrm|text|hat|bar|tilde)\\{)${latex.replace(/[\\{}]/g, '\\$&')}(?![A-Za-z_])`,
    'g',
  )
}

/** A parameter is renamed in every step, which cannot change the meaning as long as the new name does not occur already. */
export function withOwnNames(
  steps: readonly Step[],
  { parameters }: Declaration,
  call: NodeOf<'call'>,
): readonly Step[] {
  const given = [...call.args.map((value, k) => ({ name: parameters[k]?.name ?? '', value })), ...call.named]
  return given.reduce<readonly Step[]>((renamed, { name, value }) => {
    if (value.kind !== 'name' || !name || value.name === name) return renamed
    const isGiven = (latex: string): boolean => steps[0].values.some((shown) => shown.name === latex)
    const candidates = name === parameters[0]?.name ? [name, 'sys'] : [name]
    const [theirs, ours] = [nameLatex(value.name), candidates.map((known) => nameLatex(known)).find(isGiven)]
    if (!ours || ours === theirs) return renamed
    const formulas = renamed.flatMap(({ text, values }) => [
      ...(text.match(/\$[^$]+\$/g) ?? []),
      ...values.map((shown) => shown.name),
    ])
    const clashes = formulas.some((formula) =>
      [theirs, theirs.replace(/_\{(\w)\}/, '_$1')].some((form) => occurrences(form).test(formula)),
    )
    const rename = (latex: string): string => latex.replace(occurrences(ours), () => theirs)
    return renamed.map(({ text, values }, k) => {
      if (!clashes)
        return {
          text: text.replace(/\$[^$]+\$/g, rename),
          values: values.map((shown) => ({ ...shown, name: rename(shown.name) })),
        }
      return {
        text,
        values: values.map((shown) =>
          k === 0 && shown.name === ours ? { ...shown, name: `${ours} = ${theirs}` } : shown,
        ),
      }
    })
  }, steps)
}
