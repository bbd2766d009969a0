import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['target/', '**/vendor/'] },
  js.configs.recommended,
  { files: ['src/main/**/*.js'], languageOptions: { globals: { ...globals.browser, ol: 'readonly', GeoTIFF: 'readonly' } } },
  { files: ['src/test/**/*.js'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
