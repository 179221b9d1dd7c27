const { setTimeout: sleep } = require('node:timers/promises');
const { ModernFakeTimers } = require('@jest/fake-timers');
const { ModuleMocker } = require('jest-mock');

const LONGEST_DRAIN_MS = 3000;

function timersRunning() {
	return process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
}

/**
 * The trigger writes to the register after it has answered, and tries again when a test has closed
 * that by then. Those pauses would run on into the next file, or keep the worker from ending.
 */
async function drain(timersBefore) {
	const end = performance.now() + LONGEST_DRAIN_MS;
	do await sleep(10);
	while (timersRunning() > timersBefore && performance.now() < end);
}

/** Runs tests in the worker's own globals. Jest's sandbox puts a proxy in front of each of them. */
module.exports = class Environment {
	global = globalThis;
	moduleMocker = new ModuleMocker(globalThis);
	fakeTimers = null;
	/** What Jest or a test may replace, and the next file must find as it was. */
	#before = { console, exit: process.exit, now: Date.now, env: { ...process.env } };

	#timersBefore = timersRunning();

	constructor({ projectConfig }) {
		this.fakeTimersModern = new ModernFakeTimers({ config: projectConfig, global: globalThis });
	}

	async setup() {}

	async teardown() {
		const { console, exit, now, env } = this.#before;
		this.fakeTimersModern.dispose();
		await drain(this.#timersBefore);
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
