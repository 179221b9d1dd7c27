import { isIPv4 } from 'node:net';
import { parseArgs } from 'node:util';
import { digits } from './core/rules';
import { isLoopbackUrl } from './core/values';
import { describeBank } from './describe';
import { LOOPBACK } from './http/listen';
import { PRACTICE_APP, startPracticeBank, USUAL_PORT } from './index';

const USAGE = `Usage: nedbank-practice-bank [options]   (in a checkout: npm run bank -- [options])
  --port N            personal API and pages (default 4010; 0 takes a free port)
  --business-port N   business API (default: the next port, or a free one with --port 0)
  --listen ADDRESS    the network address to listen on (default 127.0.0.1: this computer only)
  --host-name NAME    the name that n8n reaches it by, such as host.docker.internal
  --redirect-url URL  accept only this redirect URL (repeatable; default: any on this computer)
  --webhook-url URL   send payment status events here (this computer only)
  --latency MS        delay every answer
  --rate-limit N      allow N requests a second
  --free-plan         allow 100 calls an hour to the Payments API, and R20,000 a payment
  --mutual-tls        demand a client certificate on the business API
  --json              print one machine-readable line`;

const EVERY_ADDRESS = '0.0.0.0';
const VALUE = { type: 'string' } as const;
const SWITCH = { type: 'boolean' } as const;
const FLAGS = {
	port: VALUE,
	'business-port': VALUE,
	listen: VALUE,
	'host-name': VALUE,
	'redirect-url': { ...VALUE, multiple: true },
	'webhook-url': VALUE,
	latency: VALUE,
	'rate-limit': VALUE,
	'free-plan': SWITCH,
	'mutual-tls': SWITCH,
	json: SWITCH,
	help: SWITCH,
} as const;

function listenAddress(text = LOOPBACK): string {
	if (isIPv4(text)) return text;
	throw new Error('--listen takes an IPv4 address, such as 127.0.0.1 or 0.0.0.0');
}

/** 0.0.0.0 means every address and is none itself, so links then name this computer. */
function hostNameFor(address: string, given?: string): string {
	if (given === undefined) return address === EVERY_ADDRESS ? LOOPBACK : address;
	const name = given.toLowerCase();
	if (/^[a-z\d][a-z\d.-]*$/.test(name) && URL.canParse(`http://${name}`)) return name;
	throw new Error('--host-name takes a name alone, such as host.docker.internal');
}

async function main(): Promise<void> {
	const { values } = parseArgs({ options: FLAGS });
	if (values.help) return console.log(USAGE);
	const number = (
		name: 'port' | 'business-port' | 'latency' | 'rate-limit',
		fallback: number,
	): number => Number(digits(values[name] ?? String(fallback), `--${name}`));
	const webhookUrl = values['webhook-url'];
	if (webhookUrl && !isLoopbackUrl(webhookUrl))
		throw new Error('--webhook-url must be an address on this computer');
	const port = number('port', USUAL_PORT);
	const address = listenAddress(values.listen);
	const bank = await startPracticeBank({
		port,
		businessPort: number('business-port', port && port + 1),
		address,
		hostName: hostNameFor(address, values['host-name']),
		...PRACTICE_APP,
		redirectUrls: values['redirect-url'],
		webhookUrl,
		latencyMs: number('latency', 0),
		rateLimitPerSecond: number('rate-limit', 0),
		...(values['free-plan'] && { paymentCallsPerHour: 100, largestPayment: 20_000 }),
		mutualTls: values['mutual-tls'],
		// Nothing outside the process can read the log, so it would only grow.
		logRequests: false,
	});
	for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => void bank.close());
	if (!isLoopbackUrl(`http://${address}`))
		console.error(`It has no password: whoever can reach ${address} can read and control it.`);
	const { baseUrl, businessBaseUrl, homeUrl, clientId, clientSecret, certificates } = bank;
	console.log(
		values.json
			? JSON.stringify({ baseUrl, businessBaseUrl, homeUrl, clientId, clientSecret, certificates })
			: `The practice bank is running at ${homeUrl} (Ctrl+C stops it). It is not Nedbank.\n\n${describeBank(bank)}`,
	);
}

main().catch((error: Error) => {
	console.error(`The practice bank did not start: ${error.message}\n\n${USAGE}`);
	process.exitCode = 1;
});
