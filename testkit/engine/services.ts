import { createRequire } from 'node:module';
import { BinaryDataConfig, DataDeduplicationService, InstanceSettings } from 'n8n-core';
import { deduplicator } from './processed-data';
import { currentEngine, type LogEntry } from './state';

/** Loads the very copy of a library that n8n-core uses; node_modules holds several of some. */
export const requireFromCore = createRequire(require.resolve('n8n-core'));

interface ServiceContainer {
	set(type: unknown, instance: unknown): void;
}

function recordAs(level: LogEntry['level']): (message: string, meta?: unknown) => void {
	return (message, meta) => {
		currentEngine.getStore()?.logs.push({ level, message, meta });
	};
}

async function install(): Promise<void> {
	const { Container } = requireFromCore('@n8n/di') as { Container: ServiceContainer };
	const { Logger } = requireFromCore('@n8n/backend-common') as { Logger: unknown };
	const logger = {
		error: recordAs('error'),
		warn: recordAs('warn'),
		info: recordAs('info'),
		debug: recordAs('debug'),
		scoped: (): unknown => logger,
	};
	Container.set(Logger, logger);
	// The real settings would read and write ~/.n8n.
	Container.set(InstanceSettings, { instanceId: 'engine', hmacSignatureSecret: 'engine' });
	// Files stay inside the items, as base64, instead of going to disk.
	Container.set(BinaryDataConfig, { mode: 'default' });
	await DataDeduplicationService.init(deduplicator);
}

let installed: Promise<void> | undefined;

/** Gives n8n-core the services that the n8n server would. Once per process. */
export async function installServices(): Promise<void> {
	await (installed ??= install());
}
