import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/**
 * What each layer may import values from. Types may also come from the layers under `types`, and a `client` may use
 * workspace/client, the browser's end of the API.
 */
const LAYERS = {
  solver: { values: [], portable: true },
  vision: { values: ['solver'], portable: true },
  formats: { values: [], types: ['solver', 'vision'] },
  worker: { values: ['solver', 'vision', 'formats'] },
  experiments: { values: ['solver', 'vision', 'formats', 'worker'] },
  library: { values: ['solver', 'vision', 'worker'] },
  workspace: { values: ['solver', 'vision', 'formats', 'worker'] },
  server: { values: ['workspace'], types: ['worker'] },
  main: { values: ['workspace'], types: ['worker'], electron: true },
  preload: { values: [], types: ['workspace'], electron: true, client: true },
  cli: { values: ['solver', 'vision', 'formats', 'worker', 'workspace', 'experiments', 'server'] },
  renderer: { values: ['solver', 'vision'], types: ['workspace', 'worker', 'formats'], browser: true, client: true },
}

function layerRule(name, { values, types = [], portable, browser, electron, client }) {
  const patterns = Object.keys(LAYERS)
    .filter((other) => other !== name && !values.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./)+${other}(/|$)${client ? '(?!client/)' : ''}`,
      allowTypeImports: types.includes(other),
      message: `${name} may not depend on ${other}.`,
    }))
  if (!electron) patterns.push({ regex: '^electron$', message: 'Only main and preload may load Electron.' })
  if (portable || browser) patterns.push({ regex: '^(node:|sharp$)', message: `${name} must run without Node.` })
  const hostGlobals = portable ? ['process', 'Buffer', 'require', 'window', 'document', 'navigator'] : []
  return {
    files: [`src/${name}/**`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...hostGlobals],
    },
  }
}

export default defineConfig(
  { ignores: ['out*/', 'dist/', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.vue'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['{src,scripts,bench}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(LAYERS).map(([name, layer]) => layerRule(name, layer)),
)
