import { randomBytes } from 'node:crypto';
import type { Child } from './child';
import { type Database, startPostgres, startRedis } from './databases';
import { launch } from './launch';
import { freePorts } from './loopback';
import { type N8nOptions, type N8nServer, startN8n } from './server';

export interface QueueOptions extends Omit<N8nOptions, 'userFolder'> {
	workers?: number;
}

/** The main process, as `startN8n` gives it, and its workers. */
export interface QueueMode extends N8nServer {
	/** Every worker started so far. One that has ended keeps its place and its `output`. */
	workers: Child[];
	/** Returns the new worker's index. */
	startWorker(): Promise<number>;
	/** SIGKILL, as in a power cut. */
	killWorker(index: number): Promise<void>;
	/** The index of the worker that took up an execution, if one has. */
	workerOf(executionId: string): number | undefined;
}

/** Starts n8n in queue mode, with a Redis and a PostgreSQL of its own. */
export async function startQueueMode(options: QueueOptions = {}): Promise<QueueMode> {
	const databases: Database[] = [];
	const workers: Child[] = [];
	let started: N8nServer | undefined;
	const stop = async (): Promise<void> => {
		await Promise.all(workers.map(async (worker) => await worker.kill()));
		await started?.stop();
		await Promise.all(databases.map(async (database) => await database.stop()));
	};
	try {
		databases.push(await startRedis());
		databases.push(await startPostgres());
		const env = {
			...databases[0].env,
			...databases[1].env,
			EXECUTIONS_MODE: 'queue',
			OFFLOAD_MANUAL_EXECUTIONS_TO_WORKERS: 'true',
			N8N_ENCRYPTION_KEY: randomBytes(24).toString('hex'),
			// By default n8n takes a minute or more to notice that a worker has died.
			QUEUE_WORKER_LOCK_DURATION: '15000',
			QUEUE_WORKER_LOCK_RENEW_TIME: '2000',
			QUEUE_WORKER_STALLED_INTERVAL: '3000',
			...options.env,
		};
		const main = (started = await startN8n({ ...options, env }));
		const startWorker = async (): Promise<number> => {
			const [port] = await freePorts(1);
			// Sharing the main process's user folder gives the worker the same installed package.
			return workers.push(await launch(main.install, 'worker', port, main.env)) - 1;
		};
		const starts = await Promise.allSettled(
			Array.from({ length: options.workers ?? 2 }, startWorker),
		);
		for (const start of starts) if (start.status === 'rejected') throw start.reason;
		return {
			...main,
			workers,
			startWorker,
			killWorker: async (index) => await workers[index].kill(),
			workerOf(executionId): number | undefined {
				const line = `Worker started execution ${executionId} `;
				const index = workers.findLastIndex((worker) => worker.output.includes(line));
				return index < 0 ? undefined : index;
			},
			logs: () => [main.logs(), ...workers.map((worker) => worker.output)].join('\n'),
			stop,
		};
	} catch (error) {
		await stop();
		throw error;
	}
}
