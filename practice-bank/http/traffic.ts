import { STATUS_CODES, type IncomingHttpHeaders } from 'node:http';
import { gatewayRefusal, refusalBody } from '../core/refusal';
import { toJson } from '../core/values';
import type { Host, Reply } from './route';

export interface LoggedRequest {
	host: Host;
	method: string;
	/** Without the base path or the query. */
	path: string;
	/** The pattern that matched, such as '/nb-wallet/wallets/{walletId}'. */
	route?: string;
	/** A repeated parameter is a list. */
	query: Record<string, string | string[] | undefined>;
	headers: IncomingHttpHeaders;
	body: string;
	rawBody: Buffer;
	/** 0 until it is answered, and for good if the connection was dropped. */
	status: number;
	responseBody: string;
}

export interface Fault {
	/** A string `path` matches any path that contains it, or a route pattern exactly. */
	match?: { method?: string; path?: string | RegExp; bodyIncludes?: string };
	times?: number;
	/** How many matching requests to let through first. */
	skip?: number;
	status?: number;
	/** Text is served as it is, anything else as JSON. */
	body?: unknown;
	headers?: Record<string, string>;
	/** `true` for a proxy's error page, or the page itself. */
	html?: boolean | string;
	drop?: 'before' | 'after';
	stallMs?: number;
	/** Lets the real handler run before the canned answer or the stall. */
	afterBooking?: boolean;
	/** Changes the body of the real answer. */
	rewrite?: (body: string, status: number) => string;
}

export type FaultPolicy = (request: LoggedRequest) => Fault | undefined;
export type RequestListener = (request: LoggedRequest) => void;

function matches(
	{ match: { method, path, bodyIncludes } = {} }: Fault,
	request: LoggedRequest,
): boolean {
	if (method && method.toUpperCase() !== request.method) return false;
	if (bodyIncludes && !request.body.includes(bodyIncludes)) return false;
	if (typeof path === 'string') return request.path.includes(path) || request.route === path;
	return !path || request.path.search(path) >= 0;
}

export function cannedReply(fault: Fault): Reply | undefined {
	if (fault.status === undefined && fault.body === undefined && !fault.html) return undefined;
	const status = fault.status ?? (fault.html ? 502 : 200);
	const headers: Record<string, string> = {
		'content-type': fault.html ? 'text/html' : 'application/json',
	};
	for (const [name, value] of Object.entries(fault.headers ?? {}))
		headers[name.toLowerCase()] = value;
	let body = typeof fault.html === 'string' ? fault.html : fault.body;
	if (fault.html) body ??= `<html><body><h1>${status} ${STATUS_CODES[status]}</h1></body></html>`;
	if (status >= 400)
		body ??= refusalBody(gatewayRefusal(status, 'The practice bank was told to fail.'), 'gateway');
	body ??= '';
	return {
		status,
		headers,
		body: typeof body === 'string' || Buffer.isBuffer(body) ? body : toJson(body),
	};
}

/** What has been asked of the bank, and what it has been told to get wrong. */
export class Traffic {
	readonly requests: LoggedRequest[] = [];
	readonly listeners = new Set<RequestListener>();
	counts = Traffic.noCounts();
	faults: Array<Fault & { times: number; skip: number }> = [];
	policy?: FaultPolicy;

	static noCounts(): {
		total: number;
		byRoute: Record<string, number>;
		byStatus: Record<string, number>;
	} {
		return { total: 0, byRoute: {}, byStatus: {} };
	}

	addFault(fault: Fault): void {
		this.faults.push({ ...fault, times: fault.times ?? 1, skip: fault.skip ?? 0 });
	}

	faultFor(request: LoggedRequest): Fault | undefined {
		let chosen: Fault | undefined;
		// Every fault counts the request towards its `skip`, so that each one's numbering stands alone.
		for (const fault of this.faults) {
			if (fault.times <= 0 || !matches(fault, request) || fault.skip-- > 0 || chosen) continue;
			fault.times--;
			chosen = fault;
		}
		if (chosen) this.faults = this.faults.filter((fault) => fault.times > 0);
		return chosen ?? this.policy?.(request);
	}

	finished(request: LoggedRequest): void {
		const { byRoute, byStatus } = this.counts;
		const line = `${request.method} ${request.route ?? 'unknown'}`;
		this.counts.total++;
		byRoute[line] = (byRoute[line] ?? 0) + 1;
		byStatus[request.status] = (byStatus[request.status] ?? 0) + 1;
		for (const listener of this.listeners) listener(request);
	}
}
