// Compiled against the installed package with strict settings. Each expected error shows that a type is not `any`.
import { all, create } from 'mathjs'
import nerdamer from 'nerdamer-prime'
import * as pw from 'pencilwork'
import { type Namespace, pencilwork } from 'pencilwork/mathjs'
import { register, toNerdamer } from 'pencilwork/nerdamer'

type Loose<T> = 0 extends 1 & T ? true : unknown extends T ? true : false
type Functions = {
  [Name in keyof typeof pw as (typeof pw)[Name] extends { declaration: object } ? Name : never]: (typeof pw)[Name]
}
type Untyped = {
  [Name in keyof Functions]: Functions[Name] extends (...args: never) => infer R
    ? Loose<R> extends true
      ? Name
      : never
    : Name
}[keyof Functions]
export const everyResultHasAType: [Untyped] extends [never] ? true : Untyped = true

const sys: pw.System = pw.system({
  A: [
    [0, 1],
    [0, 0],
  ],
  B: '[0; 1]',
})
export const count: number = pw.rank(pw.exact('[1 2; 2 4]'), { timeout: 100, onProgress: ({ elapsed }) => elapsed })
export const third: pw.Scalar = pw.exact('1/3')
export const holds: boolean | null = pw.stability(pw.subs(sys, { k: 1 }), { assume: 'k > 0' }).holds
export const P: pw.Matrix = pw.explain(pw.weierstrassForm, sys).value.P

const design = pw.place(sys, [-1, -2])
export const K: pw.Matrix | undefined = design.status === 'solved' ? design.K : undefined
// @ts-expect-error The gain needs the status first.
export const unchecked = design.K
// @ts-expect-error No such kind.
pw.controllability(sys, { kind: 'partial' })
// @ts-expect-error No such argument.
pw.system({ A: [[1]], F: [[1]] })
// @ts-expect-error A system is no matrix.
pw.det(sys)
// @ts-expect-error No such code.
export const code: pw.ErrorCode = 'slow'

const math = create(all)
math.import(pencilwork)
export const index: number = (math as typeof math & { pw: Namespace }).pw.pencilIndex(sys)
export const ofHostValues: pw.Scalar = pw.det([
  [math.fraction(1, 3), math.bignumber(2)],
  [math.complex(0, 1), 1n],
])
export const ofHostMatrix: number = pw.rank(math.matrix([[1]]))

register(nerdamer)
export const text: string = toNerdamer('1/3', nerdamer).toTeX()
