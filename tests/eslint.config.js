// Run from the project's root, with --config, so that it covers static/ as well.
import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['build*/', '.cache/', '**/node_modules/'] },
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' },
  },
  { files: ['static/**'], languageOptions: { globals: globals.browser } },
  // Tests hand functions to the browser, so they see both sets of names.
  { files: ['tests/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
