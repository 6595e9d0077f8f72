import { fail } from '../core/errors'
import type { Verdict } from '../algebra/verdict'
import type { Declaration, Options, Parameter, PublicFunction } from './declaration'
import { define } from './invoke'

/** The function that answers a verdict's question with a plain boolean, and fails where the verdict is neither. */
export function twin<P extends readonly Parameter[], O extends Options>(
  verdict: PublicFunction<P, O, Verdict, false>,
  name: string,
  example: string,
): PublicFunction<P, O, boolean, false> {
  const declaration = verdict.declaration as unknown as Declaration<P, O, Verdict, false>
  return define({
    ...declaration,
    name,
    summary: `The answer of ${declaration.name} as true or false. It is an error if that depends on symbols or is undecided.`,
    example,
    run(args, options, context) {
      const { holds, reason } = declaration.run(args, options, context)
      return holds ?? fail('undecided', `${reason}; ${declaration.name} gives the whole verdict`)
    },
  })
}
