const base = require('./jest.config');

/** @type {import('jest').Config} */
module.exports = {
	...base,
	testMatch: ['<rootDir>/test/e2e/**/*.test.ts'],
	testPathIgnorePatterns: [],
	globalSetup: '<rootDir>/test/e2e/support/global-setup.ts',
	// Each file starts its own n8n, which keeps two cores busy.
	maxWorkers: 1,
	workerIdleMemoryLimit: undefined,
	testTimeout: 600_000,
};
