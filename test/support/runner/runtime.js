const { createRequire } = require('node:module');
const { join, sep } = require('node:path');
const { default: JestRuntime } = require('jest-runtime');
const { sourceMaps } = require('./typescript');

const TESTS = join(__dirname, '../..') + sep;

/** What declares tests or hooks has to run anew for each test file. */
function isPerFile(file) {
	return (file.startsWith(TESTS) && file.endsWith('.ts')) || file.endsWith('jestAdapterInit.js');
}

/**
 * Loads modules with Node's own `require`, so a worker loads n8n's 2,000 files once, and not once
 * for each test file. The price: no `jest.mock`, no `--coverage`, and no `--watch` with `-i`.
 */
module.exports = class Runtime extends JestRuntime {
	constructor(...args) {
		const { getBuiltinModule } = process;
		super(...args);
		process.getBuiltinModule = getBuiltinModule;
		for (const file of Object.keys(require.cache).filter(isPerFile)) delete require.cache[file];
		globalThis[Symbol.for('EVENT_HANDLERS')] = undefined;
	}

	setGlobalsForRuntime(globals) {
		super.setGlobalsForRuntime(globals);
		globalThis.jest = this.requireModuleOrMock(__filename, '@jest/globals').jest;
	}

	requireModule(from, name = from) {
		return createRequire(from)(name);
	}

	requireInternalModule(from, name) {
		return this.requireModule(from, name);
	}

	getSourceMaps() {
		return sourceMaps;
	}
};
