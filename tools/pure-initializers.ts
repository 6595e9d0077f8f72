import { readFile } from 'node:fs/promises'
import type { Plugin } from 'esbuild'
import ts from 'typescript'

/** Whether a bundler would keep the expression for the sake of what evaluating it might do. */
function mayHaveEffects(node: ts.Node): boolean {
  if (ts.isFunctionLike(node) || ts.isTypeNode(node)) return false
  const isActive = [
    ts.isCallExpression,
    ts.isNewExpression,
    ts.isPropertyAccessExpression,
    ts.isElementAccessExpression,
    ts.isSpreadElement,
    ts.isSpreadAssignment,
    ts.isTemplateExpression,
    ts.isBinaryExpression,
  ].some((test) => test(node))
  return isActive || (ts.forEachChild(node, mayHaveEffects) ?? false)
}

/** Marks each computed top-level constant as pure, so that a caller's bundler drops the functions that are not imported. */
function markPure(path: string, text: string): string {
  const initializers = ts
    .createSourceFile(path, text, ts.ScriptTarget.Latest)
    .statements.filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.flatMap(({ initializer }) => initializer ?? []))
  return initializers
    .filter(mayHaveEffects)
    .reduceRight(
      (marked, { pos, end }) =>
        `${marked.slice(0, pos)} /* @__PURE__ */ (() => (${marked.slice(pos, end)}))()${marked.slice(end)}`,
      text,
    )
}

export const pureInitializers: Plugin = {
  name: 'pure-initializers',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: markPure(path, await readFile(path, 'utf8')),
      loader: 'ts',
    }))
  },
}

/** esbuild fills the object of an `import * as` in a statement of its own, which would keep every function in it alive. */
export function markNamespacesPure(code: string): string {
  return code.replace(
    /^var (\w+) = \{\};\n__export\(\1, (\{[^}]*\})\);$/gm,
    'var $1 = /* @__PURE__ */ ((all) => (__export(all, $2), all))({});',
  )
}
