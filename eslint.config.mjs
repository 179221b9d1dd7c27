import js from '@eslint/js';
import { config as n8nRules } from '@n8n/node-cli/eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NOT_SHIPPED = ['practice-bank/**', 'scripts/**', 'test/**'];

export default defineConfig(
	globalIgnores(['dist', '.artifacts']),
	// n8n's rules, all of them, hold for what is shipped.
	n8nRules.map((part) => (part.files || part.plugins ? { ...part, ignores: NOT_SHIPPED } : part)),
	{
		files: ['*.{js,mjs}', ...NOT_SHIPPED.map((folder) => `${folder}/*.{ts,js,mjs}`)],
		extends: [js.configs.recommended, typescript.configs.recommended],
		languageOptions: { globals: { ...globals.node, ...globals.jest } },
	},
	{
		files: ['{credentials,nodes,practice-bank,scripts}/**/*.ts'],
		rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
	},
	{ files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
	{ files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
