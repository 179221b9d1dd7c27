import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

export interface ChildOptions extends Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'> {
	/** The signal that asks this program to shut down. */
	stopSignal?: NodeJS.Signals;
	onOutput?: (text: string) => void;
}

const GRACE_MS = 10_000;
/** Short, because an orphaned n8n is slow to shut down and holds its port meanwhile. */
const ORPHAN_GRACE_MS = 1000;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** Its stdin closes when we die, however we die, even by SIGKILL. It then ends the child. */
const WATCHDOG = `
	const [target, signal, grace] = process.argv.slice(1);
	const send = (name) => { try { process.kill(Number(target), name); } catch { process.exit(); } };
	process.stdin.resume().on('close', () => {
		send(signal);
		setInterval(() => send(0), 100);
		setTimeout(() => { send('SIGKILL'); process.exit(); }, Number(grace));
	});`;

/** Polls until `check` gives something other than undefined or false. */
export async function waitFor<T>(
	what: string,
	check: () => Promise<T | undefined | false> | T | undefined | false,
	timeoutMs = 60_000,
): Promise<T> {
	const deadline = Date.now() + timeoutMs;
	for (;;) {
		const value = await check();
		if (value !== undefined && value !== false) return value;
		if (Date.now() > deadline) throw new Error(`Waited ${timeoutMs / 1000} s for ${what}`);
		await sleep(100);
	}
}

/** A program that, with whatever it starts, never outlives this process. */
export class Child {
	output = '';
	running = true;
	/** The exit code, or null when it was killed or could not start. */
	readonly exited: Promise<number | null>;
	private readonly process: ChildProcess;
	private readonly stopSignal: NodeJS.Signals;

	constructor(
		readonly name: string,
		command: string,
		args: string[],
		{ stopSignal = 'SIGTERM', onOutput, ...options }: ChildOptions = {},
	) {
		this.stopSignal = stopSignal;
		this.process = spawn(command, args, {
			...options,
			detached: HAS_PROCESS_GROUPS,
			stdio: ['ignore', 'pipe', 'pipe'],
		});
		const record = (text: string): void => {
			this.output += text;
			onOutput?.(text);
		};
		this.process.stdout?.setEncoding('utf8').on('data', record);
		this.process.stderr?.setEncoding('utf8').on('data', record);
		const watchdog = this.pid === undefined ? undefined : this.startWatchdog();
		this.process.on('error', (error) => record(`${error.message}\n`));
		// What it leaves behind, such as n8n's task runner, would hold the pipes open.
		this.process.on('exit', () => this.killGroup());
		this.exited = new Promise((resolve) => {
			this.process.on('close', (code) => {
				this.running = false;
				watchdog?.kill('SIGKILL');
				resolve(code);
			});
		});
	}

	get pid(): number | undefined {
		return this.process.pid;
	}

	/** Waits until it is ready. If it ends or takes too long, throws with its last output. */
	async until(isReady: () => Promise<boolean> | boolean, timeoutMs = 300_000): Promise<this> {
		try {
			await waitFor(`${this.name} to start`, async () => !this.running || isReady(), timeoutMs);
		} catch (error) {
			await this.kill();
			throw this.failure((error as Error).message);
		}
		if (!this.running) throw this.failure(`${this.name} ended while starting`);
		return this;
	}

	/** Waits for a clean exit and returns the output. */
	async finish(): Promise<string> {
		const code = await this.exited;
		if (code !== 0) throw this.failure(`${this.name} ended with code ${code}`);
		return this.output;
	}

	async stop(): Promise<void> {
		this.process.kill(this.stopSignal);
		const timer = setTimeout(() => this.killGroup(), GRACE_MS);
		await this.exited;
		clearTimeout(timer);
	}

	/** SIGKILL: it gets no chance to finish or save anything. */
	async kill(): Promise<void> {
		if (this.running) this.killGroup();
		await this.exited;
	}

	private get target(): number {
		return (HAS_PROCESS_GROUPS ? -1 : 1) * Number(this.pid);
	}

	private killGroup(): void {
		try {
			process.kill(this.target, 'SIGKILL');
		} catch {
			// Nothing of it is left.
		}
	}

	private startWatchdog(): ChildProcess {
		const args = [
			'-e',
			WATCHDOG,
			'--',
			String(this.target),
			this.stopSignal,
			String(ORPHAN_GRACE_MS),
		];
		return spawn(process.execPath, args, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
	}

	private failure(message: string): Error {
		return new Error(`${message}. Its last output:\n${this.output.slice(-4000)}`);
	}
}
