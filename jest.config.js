const { availableParallelism } = require('node:os');

const tsconfig = {
	target: 'es2022',
	module: 'commonjs',
	moduleResolution: 'node10',
	allowJs: true,
	esModuleInterop: true,
	// Transpile only: `npm run typecheck` checks the types.
	isolatedModules: true,
	resolveJsonModule: true,
};

/** These ship as ES modules only, which jest cannot require. */
const ES_MODULES = '(jose|uuid|asn1js|@peculiar/utils)';

/** @type {import('jest').Config} */
module.exports = {
	testEnvironment: 'node',
	roots: ['<rootDir>/test'],
	testMatch: ['<rootDir>/test/**/*.test.ts'],
	testPathIgnorePatterns: ['<rootDir>/test/e2e/'],
	transform: {
		'\\.ts$': ['ts-jest', { tsconfig, diagnostics: false }],
		[`/node_modules/${ES_MODULES}/.+\\.js$`]: ['ts-jest', { tsconfig, diagnostics: false }],
	},
	transformIgnorePatterns: [`/node_modules/(?!${ES_MODULES}/)`],
	globalSetup: '<rootDir>/test/support/build-package.ts',
	setupFilesAfterEnv: ['<rootDir>/test/support/loopback-only.ts'],
	// Many tests wait for the bank, so one worker more than there are cores keeps them all busy.
	maxWorkers: availableParallelism() + 1,
	// A worker keeps each test file's copy of n8n, and grows slower with every one.
	workerIdleMemoryLimit: '600MB',
	testTimeout: 60_000,
};
