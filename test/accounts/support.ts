import { createServer, type RequestListener, type Server } from 'node:http';
import type { RunOptions, RunResult } from '../../testkit/engine';
import { listenOnLoopback } from '../../testkit/n8n/loopback';
import { moveClock } from '../../testkit/clock';
import type { Fixture } from '../../testkit/fixture';
import { locator, SAMPLE } from '../support/fixture';

export const PERSONAL = { authentication: 'oAuth2', id: SAMPLE.accounts.current.id };
export const BUSINESS = { authentication: 'business', id: SAMPLE.businessAccounts.operating.id };
export const BOTH = [PERSONAL, BUSINESS];
export const TOKEN_PATH = '/nboauth/oauth20/token';
export const CONTINUE = { onError: 'continueRegularOutput' } as const;

/** Runs Nedbank Accounts, by default on the personal current account. `call` is "balance.get". */
export async function read(
	fixture: Fixture,
	call: string,
	{ id = PERSONAL.id, ...parameters }: Record<string, unknown> = {},
	options: Partial<RunOptions> = {},
): Promise<RunResult> {
	const [resource, operation] = call.split('.');
	return await fixture.engine.run({
		node: 'nedbankAccounts',
		parameters: { resource, operation, accountId: locator(String(id)), ...parameters },
		...options,
	});
}

export function blankItems(count: number): object[] {
	return Array.from({ length: count }, () => ({}));
}

export function requestsTo(fixture: Fixture, path: string): Fixture['bank']['requests'] {
	return fixture.bank.requests.filter((request) => request.path.includes(path));
}

export interface OwnServer {
	url: string;
	connections: number;
}

/** Starts loopback servers that end with each test, for what the practice bank would never do. */
export function useServers(): (listener?: RequestListener) => Promise<OwnServer> {
	const servers: Server[] = [];
	afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));
	return async (listener = (_request, response) => response.end('{}')) => {
		const server = createServer(listener);
		servers.push(server);
		const own = { url: `http://127.0.0.1:${await listenOnLoopback(server)}`, connections: 0 };
		server.on('connection', () => own.connections++);
		return own;
	};
}

/** Gives the way to set the clock of both the nodes and the bank. It runs on from there. */
export function useClock(): (time: string | number) => void {
	let putBack: (() => void) | undefined;
	afterEach(() => putBack?.());
	return (time) => {
		putBack?.();
		putBack = moveClock(new Date(time).getTime() - Date.now());
	};
}
