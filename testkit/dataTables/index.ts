import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';

import { listenOnLoopback, LOOPBACK } from '../n8n/loopback';
import { ALL_SCOPES, answer, type Request, type Store } from './routes';
import { ApiError, OWNER, type Row, type User } from './tables';

export type { Row } from './tables';

/** What a call does to the table. A dry run of an update is a `read`. */
export type CallKind = 'list' | 'create' | 'read' | 'insert' | 'update' | 'delete';

export interface TableFault {
	/** Any call, if left out. */
	on?: CallKind | CallKind[];
	bodyIncludes?: string;
	/** Lets this many matching calls through first. */
	skip?: number;
	/** 1 if left out. */
	times?: number;
	/** Carry the call out first, so that only its answer is lost or late. */
	afterWriting?: boolean;
	/** Answer with this status. With neither this nor `until`, the connection is dropped. */
	status?: number;
	/** Hold the call until this settles, and then go on as usual. */
	until?: () => Promise<unknown>;
}

/** A stand-in for n8n's public API for data tables, on loopback. */
export interface DataTables extends Store {
	/** To spread into a Nedbank API credential. */
	fields: { registerUrl: string; registerApiKey: string };
	/** The key of n8n's owner. Change it to make the credential's key a wrong one. */
	apiKey: string;
	/** Makes another user of this n8n, and gives their key. */
	keyOfNew(role: 'admin' | 'member'): string;
	/** The first table's rows themselves, so that a test can edit one by hand. */
	readonly rows: Row[];
	calls: CallKind[];
	fault(fault: TableFault): void;
	clearFaults(): void;
	close(): Promise<void>;
}

type Asked = Omit<Request, 'user'>;

const MOST_BODY_BYTES = 16 * 2 ** 20;

const newKey = (): string => `n8n-key-${randomBytes(18).toString('hex')}`;

function kindOf({ method, path, body }: Asked): CallKind {
	if (path === '') return method === 'GET' ? 'list' : 'create';
	if (method === 'GET' || body.dryRun) return 'read';
	return ({ POST: 'insert', PATCH: 'update' } as const)[method] ?? 'delete';
}

function take(faults: TableFault[], kind: CallKind, body: string): TableFault | undefined {
	for (const fault of faults) {
		const { on = kind, bodyIncludes = '', skip = 0, times = 1 } = fault;
		if (times === 0 || ![on].flat().includes(kind) || !body.includes(bodyIncludes)) continue;
		if (skip === 0) return Object.assign(fault, { times: times - 1 });
		fault.skip = skip - 1;
	}
	return undefined;
}

export async function startDataTables(): Promise<DataTables> {
	let faults: TableFault[] = [];
	const users = new Map<unknown, User>();

	function carryOut(incoming: IncomingMessage, request: Asked): [number, string] {
		try {
			const key = incoming.headers['x-n8n-api-key'];
			const user = key === tables.apiKey ? OWNER : users.get(key);
			if (!user) throw new ApiError(401, 'unauthorized');
			if (/[:/#[\]@!$'()*,;]/.test(incoming.url!.split('?')[1] ?? ''))
				throw new ApiError(400, 'Parameter must be url encoded');
			return [200, JSON.stringify(answer(tables, { ...request, user }))];
		} catch (error) {
			if (!(error instanceof ApiError)) throw error;
			return [error.status, JSON.stringify({ message: error.message })];
		}
	}

	async function serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
		const { pathname, searchParams: query } = new URL(incoming.url!, tables.fields.registerUrl);
		const body = await text(incoming);
		if (Buffer.byteLength(body) > MOST_BODY_BYTES) return void response.writeHead(413).end();
		const path = pathname.replace('/api/v1/data-tables', '');
		const request = { method: incoming.method!, path, query, body: JSON.parse(body || '{}') };
		tables.calls.push(kindOf(request));
		const fault = take(faults, kindOf(request), body);
		let reply = fault?.afterWriting ? carryOut(incoming, request) : undefined;
		await fault?.until?.();
		if (fault?.status) reply = [fault.status, JSON.stringify({ message: 'Not now' })];
		else if (fault && !fault.until) return void response.destroy();
		reply ??= carryOut(incoming, request);
		response.writeHead(reply[0], { 'content-type': 'application/json' }).end(reply[1]);
	}

	// A proxy's usual limit, which is tighter than n8n's own.
	const server = createServer({ maxHeaderSize: 8192 }, (incoming, response) => {
		serve(incoming, response).catch((error: Error) => response.destroy(error));
	});
	const apiKey = newKey();
	const tables: DataTables = {
		fields: {
			registerUrl: `http://${LOOPBACK}:${await listenOnLoopback(server)}`,
			registerApiKey: apiKey,
		},
		apiKey,
		keyOfNew(role) {
			const key = newKey();
			users.set(key, { projectId: `project${users.size}`, isAdmin: role === 'admin' });
			return key;
		},
		tables: [],
		scopes: [...ALL_SCOPES],
		isFull: false,
		calls: [],
		get rows() {
			return tables.tables[0]?.rows ?? [];
		},
		fault: (fault) => void faults.push({ ...fault }),
		clearFaults: () => void (faults = []),
		async close() {
			if (!server.listening) return;
			server.close().closeAllConnections();
			await once(server, 'close');
		},
	};
	return tables;
}
