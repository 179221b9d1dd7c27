import { Socket } from 'node:net';
import { isLoopback } from '../../testkit/n8n/loopback';

/** The host in any form of `socket.connect()` arguments, which Node may pass on as one array. */
function hostOf(args: unknown[]): string {
	const [first, second] = args.flat();
	if (typeof first === 'object' && first !== null) {
		return (first as { host?: string }).host || 'localhost';
	}
	return typeof second === 'string' ? second : 'localhost';
}

/**
 * Refuses connections to hosts that are not allowed, before any name is looked up.
 * HTTP, TLS and fetch all pass through here. Returns the function that lifts the guard.
 */
export function guardConnections(
	onRefused: (host: string) => void,
	isAllowed: (host: string) => boolean = isLoopback,
): () => void {
	const { connect } = Socket.prototype;
	Socket.prototype.connect = function (this: Socket, ...args: unknown[]): Socket {
		const host = hostOf(args);
		if (isAllowed(host)) return Reflect.apply(connect, this, args);
		onRefused(host);
		// Writes then wait for the refusal instead of failing on a closed socket.
		Object.assign(this, { connecting: true });
		process.nextTick(() => this.destroy(new Error(`Tests may not connect to ${host}`)));
		return this;
	};
	return () => {
		Socket.prototype.connect = connect;
	};
}
