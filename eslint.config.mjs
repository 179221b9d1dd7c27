import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { config as n8nRules } from '@n8n/node-cli/eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import importX from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NOT_SHIPPED = ['practice-bank/**', 'scripts/**', 'test/**', 'testkit/**'];

/** The folders of `nodes/shared/`, top first. Each may use only those below it. */
const LAYERS = [
	'router.ts',
	'actionNode.ts',
	'accounts',
	'wallet',
	'payments',
	'approvals',
	'methods',
	'money',
	'operation',
	'descriptions',
	'transport',
	'files',
	'values',
].map((name) => `nodes/shared/${name}`);
const NODES = readdirSync(new URL('nodes', import.meta.url))
	.filter((name) => name !== 'shared')
	.map((name) => `nodes/${name}`);

const zones = [
	...LAYERS.map((target, at) => ({
		target,
		from: [...LAYERS.slice(0, at), ...NODES, 'credentials'],
	})),
	...NODES.map((target) => ({ target, from: NODES.filter((other) => other !== target) })),
	{ target: 'practice-bank', from: ['nodes', 'credentials', 'testkit'] },
];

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
		files: ['{credentials,nodes,practice-bank,scripts,testkit}/**/*.ts'],
		rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
	},
	{
		files: ['{credentials,nodes,practice-bank}/**/*.ts'],
		plugins: { layout: importX },
		languageOptions: { parser: typescript.parser },
		settings: {
			'import-x/extensions': ['.ts'],
			'import-x/resolver-next': [importX.createNodeResolver({ extensions: ['.ts'] })],
		},
		rules: {
			'layout/no-cycle': ['error', { ignoreExternal: true }],
			'layout/no-restricted-paths': [
				'error',
				{ basePath: fileURLToPath(new URL('.', import.meta.url)), zones },
			],
		},
	},
	{ files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
	{ files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
