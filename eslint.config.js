import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import svelte from 'eslint-plugin-svelte'
import globals from 'globals'
import ts from 'typescript-eslint'
import { noFloatingGenerator } from './scripts/no-floating-generator.js'

const TESTS = ['**/*.test.ts', 'e2e/**']
const FOLDERS = [
  'engines',
  'debugger',
  'host',
  'main',
  'preload',
  'renderer',
  'cli',
  'vscode',
  'tests',
]
const PLATFORM = { regex: '^(node:|electron$)', message: 'This folder runs anywhere.' }
const LIVE_PARTS = [
  {
    regex: '/debugger/(?!protocol/|figure/|lesson/|stops/rules$|trace/(?!recorder|compare))',
    message: 'The window speaks the protocol and plays traces; only its worker runs the debugger.',
  },
  {
    regex: '/engines/(languages|tape)/',
    message: 'The window knows languages by their metadata alone.',
  },
]
const EDITOR_HELP = {
  regex: '/renderer/(?!editor/help/)',
  message: "The extension shares only the editor's help with the window.",
}

/** Lets `folder` import only from itself and from `allowed`; see docs/architecture.md. */
function layer(folder, allowed, extra = []) {
  const barred = FOLDERS.filter((other) => other !== folder && !allowed.includes(other))
  const message = `${folder}/ may import only from: ${allowed.join(', ') || 'itself'}.`
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message }, ...extra]
  return {
    files: [`${folder}/**`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  }
}

export default defineConfig(
  { ignores: ['out', 'release', 'test-results', 'conformance', 'bench/programs'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'require-yield': 'off',
      // The protocol's result types map a request that gives nothing to `void`.
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['engines/**/*.ts', 'debugger/**/*.ts'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { tapedeck: { rules: { 'no-floating-generator': noFloatingGenerator } } },
    rules: {
      'tapedeck/no-floating-generator': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
          message: 'The build exports values, not variables; see scripts/plain-exports.ts.',
        },
        {
          selector:
            ':function CallExpression[callee.name=/^(continuation|iteration|folding|mapping)$/]',
          message: 'Make it at the top level: a snapshot cannot see what a closure holds.',
        },
      ],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'fetch'],
    },
  },
  layer('engines', [], [PLATFORM]),
  {
    files: ['engines/core/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(?!\\./)', message: 'The core imports nothing.' }] },
      ],
    },
  },
  layer('debugger', ['engines'], [PLATFORM]),
  layer('host', ['engines', 'debugger']),
  layer('main', ['engines', 'debugger', 'host']),
  layer('preload', ['engines', 'debugger', 'host']),
  layer('cli', ['engines', 'debugger', 'host']),
  layer('vscode', ['engines', 'debugger', 'host', 'cli', 'renderer'], [EDITOR_HELP]),
  layer('renderer', ['engines', 'debugger'], [PLATFORM, ...LIVE_PARTS]),
  {
    ...layer('renderer', ['engines', 'debugger'], [PLATFORM]),
    files: ['renderer/bridge/{worker,serve-in-worker}.ts', 'renderer/live/worker.ts'],
  },
)
