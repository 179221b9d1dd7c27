const base = require('./jest.config');

/** @type {import('jest').Config} */
module.exports = {
	...base,
	testMatch: ['<rootDir>/test/e2e/**/*.test.ts'],
	testPathIgnorePatterns: [],
	globalSetup: '<rootDir>/test/e2e/support/global-setup.ts',
	testSequencer: '<rootDir>/test/e2e/support/sequencer.js',
	// Each file starts its own n8n. One file alone leaves a quarter of two cores idle.
	maxWorkers: 2,
	testTimeout: 600_000,
};
