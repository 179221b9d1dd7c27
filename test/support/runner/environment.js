const { ModernFakeTimers } = require('@jest/fake-timers');
const { ModuleMocker } = require('jest-mock');

/** Runs tests in the worker's own globals. Jest's sandbox puts a proxy in front of each of them. */
module.exports = class Environment {
	global = globalThis;
	moduleMocker = new ModuleMocker(globalThis);
	fakeTimers = null;
	/** What Jest or a test may replace, and the next file must find as it was. */
	#before = { console, exit: process.exit, now: Date.now, env: { ...process.env } };

	constructor({ projectConfig }) {
		this.fakeTimersModern = new ModernFakeTimers({ config: projectConfig, global: globalThis });
	}

	async setup() {}

	async teardown() {
		const { console, exit, now, env } = this.#before;
		this.fakeTimersModern.dispose();
		globalThis.console = console;
		process.exit = exit;
		Date.now = now;
		for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
		Object.assign(process.env, env);
	}

	getVmContext() {
		return null;
	}
};
