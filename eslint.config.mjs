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
	'report',
	'operation',
	'descriptions',
	'transport',
	'files',
	'values',
].map((name) => `nodes/shared/${name}`);
const NODES = readdirSync(new URL('nodes', import.meta.url))
	.filter((name) => name !== 'shared')
	.map((name) => `nodes/${name}`);

const MONEY = 'nodes/shared/money';

const zones = [
	...LAYERS.map((target, at) => ({
		target,
		from: [...LAYERS.slice(0, at), ...NODES, 'credentials'],
	})),
	...NODES.map((target) => ({ target, from: NODES.filter((other) => other !== target) })),
	// Both records sit behind one index.
	{
		target: [
			...LAYERS.filter((layer) => layer !== MONEY),
			...NODES,
			'credentials',
			`${MONEY}/*.ts`,
			`${MONEY}/rules`,
		],
		from: `${MONEY}/records`,
		except: ['./index.ts'],
	},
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
	{
		files: ['{credentials,nodes}/**/*.ts'],
		ignores: [
			`${MONEY}/lifecycle.ts`,
			// These name the column, and copy a row's history.
			`${MONEY}/records/register/{codec,columns,Entries}.ts`,
			// A transaction has a stage of another kind.
			'nodes/shared/values/movements.ts',
			'nodes/NedbankPollingTrigger/cursor.ts',
		],
		rules: {
			'no-restricted-syntax': [
				'error',
				...[
					'ObjectExpression > Property[key.name="stage"]',
					'AssignmentExpression > MemberExpression.left[property.name="stage"]',
				].map((selector) => ({
					selector,
					message: 'Only next() in money/lifecycle.ts sets a stage.',
				})),
			],
		},
	},
	{
		files: ['{credentials,nodes}/**/*.ts'],
		ignores: [`${MONEY}/lifecycle.ts`, `${MONEY}/records/{own/Journal,register/codec}.ts`],
		rules: {
			'@typescript-eslint/no-restricted-imports': [
				'error',
				{
					patterns: [
						{
							group: ['**/lifecycle'],
							importNames: ['restored'],
							message: 'Only a record reads a stage back.',
						},
					],
				},
			],
		},
	},
	{ files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
	{ files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
