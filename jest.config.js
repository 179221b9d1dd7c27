const { availableParallelism } = require('node:os');

// The global set-up is TypeScript too.
require('./test/support/runner/typescript');

/** @type {import('jest').Config} */
module.exports = {
	testEnvironment: '<rootDir>/test/support/runner/environment.js',
	runtime: '<rootDir>/test/support/runner/runtime.js',
	transform: {},
	roots: ['<rootDir>/test'],
	testMatch: ['<rootDir>/test/**/*.test.ts'],
	testPathIgnorePatterns: ['<rootDir>/test/e2e/'],
	globalSetup: '<rootDir>/test/support/build-package.ts',
	setupFilesAfterEnv: ['<rootDir>/test/support/loopback-only.ts'],
	// Many tests wait for the bank, so one worker more than there are cores keeps them all busy.
	maxWorkers: availableParallelism() + 1,
	// A worker holds over 1 GB by the end. On a busy machine, Jest's 500 ms can be too short to free it.
	workerGracefulExitTimeout: 3000,
	testTimeout: 60_000,
};
