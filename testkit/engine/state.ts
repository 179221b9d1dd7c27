import { AsyncLocalStorage } from 'node:async_hooks';
import type { ICredentialDataDecryptedObject } from 'n8n-workflow';
import type { LoadedPackage } from './package';
import type { ProcessedRows } from './processed-data';

export interface LogEntry {
	level: 'error' | 'warn' | 'info' | 'debug';
	message: string;
	meta?: unknown;
}

/** What the user typed into each credential, by credential type. */
export type StoredCredentials = Record<string, ICredentialDataDecryptedObject>;

/** One n8n instance: the code it has loaded, and what it would keep in its database. */
export interface EngineState {
	id: string;
	timezone: string;
	package: LoadedPackage;
	credentials: StoredCredentials;
	processed: ProcessedRows;
	logs: LogEntry[];
	executionCount: number;
}

/** n8n-core's services are process-wide; this tells them which engine a call belongs to. */
export const currentEngine = new AsyncLocalStorage<EngineState>();

/** A copy as it would come back from n8n's database. */
export function storedCopy<T>(value: T): T {
	return JSON.parse(JSON.stringify(value)) as T;
}
