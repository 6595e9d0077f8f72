import js from '@eslint/js'
import { builtinModules } from 'node:module'
import tseslint from 'typescript-eslint'

/** A layer may import from its own row and from the rows before it. */
const LAYERS = [
  ['core'],
  ['algebra'],
  ['linalg'],
  ['numeric'],
  ['spectrum'],
  ['optimize'],
  ['pencil'],
  ['systems'],
  ['analysis'],
  ['design'],
  ['syntax', 'render', 'formats'],
  ['catalog'],
  ['worksheet', 'plugin', 'cli'],
]

const HOSTS = { regex: '^(mathjs|nerdamer)', message: 'The library must load without its hosts.' }
const NODE = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'Only cli/ may use Node APIs.' }

function layerRule(layer, row) {
  const isCommand = layer === 'cli'
  const later = [...new Set([...LAYERS.slice(row + 1).flat(), 'index', ...(isCommand ? [] : ['cli'])])]
  const downward = { regex: `^(\\.\\./)+(${later.join('|')})(/|$)`, message: `${layer}/ may not import a later layer.` }
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [downward, HOSTS, ...(isCommand ? [] : [NODE])] }],
      'no-restricted-globals': isCommand ? 'off' : ['error', 'process', 'Buffer', 'require', 'console'],
    },
  }
}

export default tseslint.config(
  { ignores: ['**/dist', 'src/syntax/generated'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-eval': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: ['examples/hosts/*.{mjs,cjs}'],
    languageOptions: { globals: { console: 'readonly', require: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  LAYERS.flatMap((layers, row) => layers.map((layer) => layerRule(layer, row))),
)
