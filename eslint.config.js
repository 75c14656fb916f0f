import js from '@eslint/js'
import imports from 'eslint-plugin-import-x'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/**
 * What each layer may import values from. Types may also come from the layers under `types`, and a `client` may use
 * workspace/client, the browser's end of the API.
 */
const LAYERS = {
  engine: { values: [], portable: true },
  solver: { values: ['engine'], portable: true },
  vision: { values: ['engine', 'solver'], portable: true },
  formats: { values: ['engine'], types: ['solver', 'vision'] },
  jobs: { values: ['engine', 'solver', 'vision', 'formats'] },
  worker: { values: ['engine', 'jobs'] },
  experiments: { values: ['engine', 'solver', 'vision', 'formats', 'jobs'] },
  library: { values: ['engine', 'solver', 'vision'] },
  workspace: { values: ['engine', 'solver', 'vision', 'formats', 'jobs', 'worker'] },
  server: { values: ['workspace'], types: ['worker'] },
  main: { values: ['workspace'], types: ['worker'], electron: true },
  preload: { values: [], types: ['workspace'], electron: true, client: true },
  cli: {
    values: ['engine', 'solver', 'vision', 'formats', 'jobs', 'workspace', 'experiments', 'server'],
    types: ['worker'],
  },
  renderer: {
    values: ['engine', 'solver', 'vision'],
    types: ['workspace', 'jobs', 'formats'],
    browser: true,
    client: true,
  },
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
  {
    files: ['src/**'],
    ignores: ['src/formats/{list-folder,moves}.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'Property[key.name=withFileTypes]', message: 'It misleads under OneDrive: use listFolder.' },
        {
          selector: 'ImportDeclaration[source.value=/^node:fs/] > [imported.name=/^(rename|rm|unlink)(Sync)?$/]',
          message: 'A virus scanner can make it fail for a moment: use formats/moves.',
        },
      ],
    },
  },
  Object.entries(LAYERS).map(([name, layer]) => layerRule(name, layer)),
  // The one file that gives the engine its threads under Node.
  { ...layerRule('engine', { values: [] }), files: ['src/engine/node-engine.ts'] },
  {
    files: ['{src,scripts,bench}/**/*.{ts,vue}'],
    plugins: { 'import-x': imports },
    // Components are parsed with the options of the file that imports them.
    languageOptions: { parserOptions: { parser: ts.parser } },
    settings: {
      'import-x/extensions': ['.ts', '.vue'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'], 'vue-eslint-parser': ['.vue'] },
      'import-x/resolver-next': [imports.createNodeResolver({ extensions: ['.ts', '.vue'] })],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
)
