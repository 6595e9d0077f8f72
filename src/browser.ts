/** Everything in one script, whose global is `Pencilwork`. */
export * from './index'
export { pencilwork } from './plugin/mathjs'
export { fromNerdamer, register, toNerdamer } from './plugin/nerdamer'
