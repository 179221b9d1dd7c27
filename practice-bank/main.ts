import { parseArgs } from 'node:util';
import { digits } from './core/rules';
import { isLoopbackUrl } from './core/values';
import { SAMPLE, startPracticeBank, type PracticeBank } from './index';

const USAGE = `Usage: npm run bank -- [options]
  --port N            personal API and pages (default 4010; 0 takes a free port)
  --business-port N   business API (default: the next port, or a free one with --port 0)
  --redirect-url URL  accept only this redirect URL (repeatable; default: any on this computer)
  --webhook-url URL   send payment status events here (this computer only)
  --latency MS        delay every answer
  --rate-limit N      allow N requests a second
  --mutual-tls        demand a client certificate on the business API
  --json              print one machine-readable line`;

const VALUE = { type: 'string' } as const;
const SWITCH = { type: 'boolean' } as const;
const FLAGS = {
	port: VALUE,
	'business-port': VALUE,
	'redirect-url': { ...VALUE, multiple: true },
	'webhook-url': VALUE,
	latency: VALUE,
	'rate-limit': VALUE,
	'mutual-tls': SWITCH,
	json: SWITCH,
	help: SWITCH,
} as const;

function describe({
	homeUrl,
	clientId,
	clientSecret,
	baseUrl,
	businessBaseUrl,
	certificates,
}: PracticeBank): string {
	const lines = [
		`The practice bank is running at ${homeUrl} (Ctrl+C stops it). It is not Nedbank.`,
		'',
		`Client ID          ${clientId}`,
		`Client secret      ${clientSecret}`,
		`Base URL           ${baseUrl}`,
		`Business base URL  ${businessBaseUrl}`,
		`Pay from account   ${SAMPLE.businessAccounts.operating.number}`,
		`Wallet ID          ${SAMPLE.wallets.main.id}`,
	];
	if (certificates) {
		const { clientCert, clientKey, ca } = certificates;
		lines.push(
			'',
			'Client certificate',
			clientCert,
			'Its private key',
			clientKey,
			'Certificate authority',
			ca,
		);
	}
	return lines.join('\n');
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
	const port = number('port', 4010);
	const bank = await startPracticeBank({
		port,
		businessPort: number('business-port', port && port + 1),
		clientId: 'practice-client-id',
		clientSecret: 'practice-client-secret',
		redirectUrls: values['redirect-url'],
		webhookUrl,
		latencyMs: number('latency', 0),
		rateLimitPerSecond: number('rate-limit', 0),
		mutualTls: values['mutual-tls'],
		// Nothing outside the process can read the log, so it would only grow.
		logRequests: false,
	});
	for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => void bank.close());
	const { baseUrl, businessBaseUrl, homeUrl, clientId, clientSecret, certificates } = bank;
	console.log(
		values.json
			? JSON.stringify({ baseUrl, businessBaseUrl, homeUrl, clientId, clientSecret, certificates })
			: describe(bank),
	);
}

main().catch((error: Error) => {
	console.error(`The practice bank did not start: ${error.message}\n\n${USAGE}`);
	process.exitCode = 1;
});
