import { LIMITS, megabytes } from '../values/limits';
import { Refusal } from '../values/refusal';
import { badSetting } from './app';
import { ASK_FOR_CERTIFICATE } from './tls/certificates';

const ENTER_AGAIN = 'Enter it again in the credential.';
/** Its HTTP helper drops the TLS options without a word. */
const NOT_ON_OLD_N8N = 'If it is there already, update n8n: version 1 cannot use it.';

/** Faults that end a connection before the bank has taken any of the request. */
const BEFORE_SENDING: Array<[sign: RegExp, message: string, advice: string]> = [
	[/mac verify failure/i, 'The passphrase does not open the .pfx file', ENTER_AGAIN],
	[
		/unsupported pkcs12|ERR_CRYPTO_UNSUPPORTED_OPERATION|digital envelope.*unsupported/i,
		'The .pfx file is locked with an old cipher that n8n cannot open',
		'Export it again with AES-256, or convert it to PEM with "openssl pkcs12 -legacy".',
	],
	[/not enough data|asn1|header too long|wrong tag/i, 'The .pfx file cannot be read', ENTER_AGAIN],
	[/ALERT.CERTIFICATE.EXPIRED/i, 'The client certificate has expired', ASK_FOR_CERTIFICATE],
	[
		/ALERT.(CERTIFICATE|BAD.CERTIFICATE|UNKNOWN.CA|HANDSHAKE)/i,
		'The bank wants a client certificate that it issued',
		`Put the certificate from the bank in the credential, under 'Client Certificate'. ${NOT_ON_OLD_N8N}`,
	],
	[
		/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)|CERT_HAS_EXPIRED|CERT_ALTNAME|CERT_SIGNATURE/,
		"The bank's own certificate is not trusted",
		`Check the base URLs. If the bank gave you a CA certificate, put it in the credential's 'CA Certificate'. ${NOT_ON_OLD_N8N} A proxy or firewall that inspects traffic also causes this.`,
	],
];
const NEVER_CONNECTED =
	/\b(ECONNREFUSED|ENOTFOUND|EAI_AGAIN)\b|\bconnect E(HOSTUNREACH|NETUNREACH|TIMEDOUT)\b/;

/** n8n's protection against private addresses stops a request before any of it leaves. */
export function isBlockedByN8n({ message }: { message: string }): boolean {
	return /SsrfBlocked|request was blocked because|protection against private addresses/.test(
		message,
	);
}

export function blockedByN8n(what: string): Refusal {
	return badSetting(
		`n8n's protection against private addresses (SSRF) keeps it from calling ${what}`,
		'Whoever runs n8n can allow that host in N8N_SSRF_ALLOWED_HOSTNAMES, or its address in N8N_SSRF_ALLOWED_IP_RANGES.',
	);
}

export function tooLarge(): Refusal {
	return new Refusal(
		'unreadable',
		`The bank's answer is larger than ${megabytes(LIMITS.responseBytes)}`,
		'Ask for less at a time, such as a shorter period.',
		{ inDoubt: true },
	);
}

/** Explains a request that got no answer. Nothing of `error` is kept: it holds the headers. */
export function refusalOfFault(error: unknown, timedOut: boolean): Refusal {
	const { code, message, name } = error as Partial<Record<'code' | 'message' | 'name', string>>;
	const said = `${name} ${code} ${message}`;
	if (isBlockedByN8n({ message: said })) return blockedByN8n('the bank');
	const known = BEFORE_SENDING.find(([sign]) => sign.test(said));
	if (known) return badSetting(known[1], known[2]);
	if (/SizeLimit|maxContentLength|exceed.*(size|bytes)/i.test(said)) return tooLarge();
	if (NEVER_CONNECTED.test(said)) {
		const advice =
			"Check the credential's base URLs, this computer's connection and any proxy or firewall, then try again.";
		return new Refusal('unreachable', 'The bank cannot be reached', advice);
	}
	return new Refusal(
		'unavailable',
		timedOut ? 'The bank did not answer in time' : 'The connection closed before the bank answered',
		'Try again later. If it keeps happening on a business product, check the client certificate.',
		{ inDoubt: true },
	);
}
