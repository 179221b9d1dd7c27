import type { IncomingMessage, ServerResponse } from 'node:http';
import { randomUUID } from 'node:crypto';
import { parse } from 'node:querystring';
import type { Bank } from '../core/bank';
import { gatewayRefusal, Refusal, refusalBody } from '../core/refusal';
import { signatureHeader } from '../core/signing';
import { problemPage } from '../pages/layout';
import { Gateway } from './gateway';
import { INTERACTION_ID } from './headers';
import { Call, json, type Host, type Reply, type Route } from './route';
import type { Router } from './router';
import { cannedReply, type Fault, type LoggedRequest, type Traffic } from './traffic';

export const BASE_PATHS = { personal: '/apimarket/sandbox', business: '/apimarket/b2b-sb' };
export type Listener = keyof typeof BASE_PATHS;
const MAX_BODY_BYTES = 64 * 1024 * 1024;

async function readBody(incoming: IncomingMessage): Promise<Buffer | undefined> {
	const chunks: Buffer[] = [];
	let size = 0;
	for await (const chunk of incoming as AsyncIterable<Buffer>) {
		size += chunk.length;
		if (size <= MAX_BODY_BYTES) chunks.push(chunk);
	}
	return size <= MAX_BODY_BYTES ? Buffer.concat(chunks) : undefined;
}

function refuse(error: unknown, route?: Route): Reply {
	const refusal =
		error instanceof Refusal
			? error
			: gatewayRefusal(500, `The practice bank failed: ${String(error)}`);
	if (route && !route.product && !route.errors) return problemPage(refusal);
	const reply = json(refusalBody(refusal, route?.errors ?? 'api'), refusal.status);
	Object.assign(reply.headers, refusal.detail.headers);
	return reply;
}

/** Takes a request from the socket to its route and back, through the log and any fault. */
export class FrontDesk {
	private readonly gateway: Gateway;

	constructor(
		private readonly bank: Bank,
		private readonly router: Router,
		private readonly traffic: Traffic,
	) {
		this.gateway = new Gateway(bank);
	}

	async serve(
		listener: Listener,
		incoming: IncomingMessage,
		outgoing: ServerResponse,
	): Promise<void> {
		const { method = 'GET', url = '/', headers } = incoming;
		const [fullPath, search = ''] = url.split(/\?(.*)/s);
		const inBase = fullPath.startsWith(`${BASE_PATHS[listener]}/`);
		const host: Host = inBase ? listener : 'root';
		const path = inBase ? fullPath.slice(BASE_PATHS[listener].length) : fullPath;
		const match = inBase || listener === 'personal' ? this.router.find(host, path) : undefined;
		const route = match?.methods.get(method);
		const rawBody = await readBody(incoming);
		const call = new Call(
			method,
			path,
			new URLSearchParams(search),
			headers,
			rawBody ?? Buffer.alloc(0),
		);
		call.params = match?.params ?? [];

		const handle = async (): Promise<Reply> => {
			try {
				if (!rawBody) throw gatewayRefusal(413, 'The request is too large.');
				if (!match) throw gatewayRefusal(404, 'No resources match requested URI');
				if (!route) throw gatewayRefusal(405, 'The method is not allowed for the requested URL');
				this.gateway.admit(route, call);
				return await route.handle(call);
			} catch (error) {
				return refuse(error, route);
			}
		};
		if (route?.host === 'root') return this.send(outgoing, await handle());

		const request: LoggedRequest = {
			host,
			method,
			path,
			route: route?.pattern,
			query: { ...parse(search) },
			headers,
			body: call.rawBody.toString(),
			rawBody: call.rawBody,
			status: 0,
			responseBody: '',
		};
		if (this.bank.settings.logRequests) this.traffic.requests.push(request);
		const isPage = route !== undefined && !route.product;
		const reply = isPage
			? await handle()
			: await this.answer(handle, this.traffic.faultFor(request));
		if (reply) {
			request.status = reply.status;
			request.responseBody = reply.body.toString();
			if (!isPage) this.addBankHeaders(reply, call);
		}
		this.traffic.finished(request);
		if (reply) this.send(outgoing, reply);
		else outgoing.destroy();
	}

	/** Resolves to nothing when the connection is to be dropped. */
	private async answer(
		handle: () => Promise<Reply>,
		fault: Fault = {},
	): Promise<Reply | undefined> {
		const { bank } = this;
		const canned = cannedReply(fault);
		const actsFirst = fault.afterBooking || fault.drop === 'after';
		let real = actsFirst ? await handle() : undefined;
		if (fault.stallMs && !(await bank.pause(fault.stallMs))) return undefined;
		if (fault.drop) return undefined;
		// A request that stalled is still carried out afterwards, even if its caller has given up.
		if (!canned) real ??= await handle();
		if (bank.settings.latencyMs) await bank.pause(bank.settings.latencyMs);
		if (real && fault.rewrite) real.body = fault.rewrite(real.body.toString(), real.status);
		return canned ?? real;
	}

	private addBankHeaders(reply: Reply, call: Call): void {
		reply.headers = {
			[INTERACTION_ID]: call.header(INTERACTION_ID) || randomUUID(),
			...signatureHeader(reply.body, this.bank.settings.responseSigningKey),
			...reply.headers,
		};
	}

	private send(outgoing: ServerResponse, { status, headers, body }: Reply): void {
		outgoing.statusCode = status;
		for (const [name, value] of Object.entries(headers)) outgoing.setHeader(name, value);
		outgoing.end(body);
	}
}
