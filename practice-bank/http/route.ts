import type { IncomingHttpHeaders } from 'node:http';
import type { Consent, ConsentType } from '../core/consents';
import { gatewayRefusal, invalid, type ErrorShape } from '../core/refusal';
import type { Rule } from '../core/rules';
import type { Product } from '../core/settings';
import type { LIGHT_SCOPES } from '../core/tokens';
import { toJson } from '../core/values';

/** `root` is the personal listener outside its base path: the home page and the controls. */
export type Host = 'personal' | 'business' | 'root';

/** What the gateway checks before a handler runs. A page has no product and is not checked. */
export interface Access {
	host: Host;
	product?: Product;
	light?: (typeof LIGHT_SCOPES)[number];
	heavy?: ConsentType;
	headers?: string[];
	errors?: ErrorShape;
}

export interface Route extends Access {
	method: string;
	pattern: string;
	handle: (call: Call) => Reply | Promise<Reply>;
}

export interface Reply {
	status: number;
	headers: Record<string, string>;
	body: string | Buffer;
}

/** `line` is a method and a pattern, such as 'GET /accounts/{AccountId}'. */
export function route(line: string, access: Access, handle: Route['handle']): Route {
	const [method, pattern] = line.split(' ');
	return { ...access, method, pattern, handle };
}

export function json(body: unknown, status = 200): Reply {
	return { status, headers: { 'content-type': 'application/json' }, body: toJson(body) };
}

export function empty(status: number, headers: Record<string, string> = {}): Reply {
	return { status, headers, body: '' };
}

export class Call {
	/** The values of the pattern's placeholders, in order. */
	params: string[] = [];
	/** Set by the gateway on every route that takes a heavy token. */
	consent!: Consent;

	constructor(
		readonly method: string,
		readonly path: string,
		readonly query: URLSearchParams,
		readonly headers: IncomingHttpHeaders,
		readonly rawBody: Buffer,
	) {}

	header(name: string): string {
		return String(this.headers[name] ?? '');
	}

	body<T>(rule: Rule<T>): T {
		this.requireType('application/json');
		let parsed: unknown;
		try {
			parsed = JSON.parse(this.rawBody.toString());
		} catch {
			throw invalid('The body', 'is not valid JSON');
		}
		return rule(parsed, '');
	}

	form(): URLSearchParams {
		this.requireType('application/x-www-form-urlencoded');
		return new URLSearchParams(this.rawBody.toString());
	}

	optionalQuery<T>(name: string, rule: Rule<T>): T | undefined {
		return this.query.has(name) ? rule(this.query.get(name), name) : undefined;
	}

	private requireType(type: string): void {
		if (!this.header('content-type').toLowerCase().startsWith(type)) {
			throw gatewayRefusal(415, `Content-Type must be ${type}.`);
		}
	}
}
