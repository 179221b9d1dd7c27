import { localTime } from '../values/day';
import { asList, listAt, textAt, valueAt } from '../values/records';
import { Refusal, type RefusalFacts, type RefusalKind } from '../values/refusal';
import type { BankReply } from './request';

/** The bank's five shapes of error body, read as one. */
interface Complaint {
	code: string;
	text: string;
	layer: 'token' | 'gateway' | 'api' | 'business' | 'system';
}

const SUPPORT = 'If it keeps happening, send the details below to the API Marketplace team.';
const BANK_SIDE_FAULT = /Unexpected|Internal|Timeout|Unavailable|server_error/i;

export function complaintIn(body: unknown): Complaint | undefined {
	const [first] = asList(body);
	const text = (...paths: string[]): string => textAt(first, ...paths) ?? '';
	if (!first || valueAt(first, 'Data') !== undefined) return undefined;
	const errors = listAt(first, 'Errors');
	if (errors.length > 0 || (text('Code') && text('Message'))) {
		const lines = errors.map((error) => {
			const path = textAt(error, 'Path');
			return `${textAt(error, 'Message') ?? ''}${path ? ` (${path})` : ''}`;
		});
		const said = lines.join('; ') || text('Message');
		return { layer: 'api', code: text('Errors.ErrorCode', 'Code'), text: said };
	}
	if (['BUSINESS', 'SYSTEM'].includes(text('type'))) {
		const layer = text('type') === 'BUSINESS' ? 'business' : 'system';
		return { layer, code: text('code'), text: text('description') };
	}
	if (text('httpMessage', 'moreInformation')) {
		return {
			layer: 'gateway',
			code: text('httpCode'),
			text: text('moreInformation', 'httpMessage'),
		};
	}
	if (text('error'))
		return { layer: 'token', code: text('error'), text: text('error_description') };
	if (!text('error.statusCode', 'error.additionalInfo')) return undefined;
	return { layer: 'api', code: text('error.statusCode'), text: text('error.additionalInfo') };
}

function kindOf(httpStatus: number, complaint: Complaint | undefined): RefusalKind {
	const { code = '', text = '', layer } = complaint ?? {};
	const said = `${code} ${text}`;
	// A refusal can arrive as a 200 whose body holds the real status.
	const status = httpStatus < 300 && /^[45]\d\d$/.test(code) ? Number(code) : httpStatus;
	const isBankFault = status >= 500 || layer === 'system' || BANK_SIDE_FAULT.test(code);
	if (status === 408 || (isBankFault && layer !== 'business')) return 'unavailable';
	if (status >= 300 && status < 400) return 'unreadable';
	if (status === 429 || /TooManyRequests/i.test(code)) return 'rateLimited';
	if (code === 'invalid_client' || /invalid client id|client secret/i.test(text))
		return 'wrongSecret';
	if (code === 'invalid_grant') return 'spentCode';
	if (/^(invalid_scope|unauthorized_client)$/.test(code)) return 'notSubscribed';
	if (/redirect_uri/i.test(text)) return 'declined';
	if (/not (registered|subscribed)/i.test(text)) return 'notSubscribed';
	if (status === 401) return 'expiredToken';
	// A mismatch is about one account, and the consent still holds for the others.
	if (status === 403 && /consent/i.test(said) && !/Mismatch/i.test(code)) return 'reconnect';
	if (status === 403 && layer === 'gateway') return 'notSubscribed';
	const namesOurKey = /idempoten|ExternalUniqueId/i.test(said) && /already|used|differ/i.test(text);
	if (namesOurKey || /duplicate/i.test(said)) return 'duplicate';
	if (status === 409) return 'unreadable';
	return status === 404 || /Not[._]?Found/i.test(code) ? 'notFound' : 'declined';
}

export const RECONNECT =
	"Run Consent → Create, paste the new 'Consent ID' into the credential, and press Connect.";

const WORDS: Partial<Record<RefusalKind, [message: string, advice: string]>> = {
	wrongSecret: [
		"The bank does not accept the app's 'Client ID' or 'Client Secret'",
		"Copy both again from your app's page. The sandbox and production have different ones.",
	],
	notSubscribed: [
		'The app is not subscribed to this product at the bank',
		'On the Nedbank API Marketplace, subscribe the app to this product and to the Authorisation API.',
	],
	reconnect: ["The customer's consent has ended or was withdrawn", RECONNECT],
	expiredToken: ['The bank did not accept the sign-in', `Check the credential. ${SUPPORT}`],
	spentCode: ['The approval was already used or has expired', 'Ask for a new approval.'],
	rateLimited: [
		'The bank is limiting how often the app may call',
		'Try again in a few minutes, or in an hour if your plan at the bank counts calls by the hour.',
	],
	notFound: ['The bank cannot find this', "Check the ID, and the credential's base URLs."],
	duplicate: [
		"The bank has seen this 'Unique Reference' before, perhaps with other details",
		'Check what became of the earlier one. To send a further one on purpose, use a new reference.',
	],
	unavailable: ['The bank could not deal with the request', `Try again later. ${SUPPORT}`],
	unreadable: [
		"The bank's answer could not be read",
		`Check the credential's base URLs, and any proxy or firewall on the way. ${SUPPORT}`,
	],
};

export function refusal(kind: RefusalKind, said = '', facts: RefusalFacts = {}): Refusal {
	const [message, advice] = WORDS[kind] ?? [
		'The bank refused',
		'Correct what the bank points out, and try again.',
	];
	// Rounded up, since only the minute is shown.
	const retryAt = facts.retryAfterMs && localTime(Date.now() + facts.retryAfterMs + 59_999);
	const when =
		retryAt && `Try again after ${retryAt.slice(0, 16).replace('T', ' ')} South African time.`;
	const inDoubt = kind === 'unavailable' || kind === 'unreadable';
	return new Refusal(kind, said ? `${message}: ${said}` : message, when || advice, {
		inDoubt,
		...facts,
	});
}

export function retryAfterMs(header: unknown): number | undefined {
	const text = String(header ?? '').trim();
	const wait = /^\d{1,9}(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
	return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

const BLOCKED = 'A proxy or firewall between n8n and the bank blocked the request';
const OAUTH_CODE = /^[a-z]+(_[a-z]+)+$/;

/** The bank refuses in JSON of its own shapes. Other refusals come from something on the way. */
function isFromBetween({ status, bytes }: BankReply, complaint: Complaint | undefined): boolean {
	if (status === 407 || status === 511) return true;
	if (status === 403)
		return !complaint || (complaint.layer === 'token' && !OAUTH_CODE.test(complaint.code));
	const isPage = /^\s*<(!doctype|html|head|body)/i.test(bytes.toString('utf8', 0, 200));
	// These few call for the same whoever sent them.
	return isPage && status >= 400 && status < 500 && ![404, 408, 409, 429].includes(status);
}

function blocked(httpStatus: number): Refusal {
	const [message, advice] = [407, 511].includes(httpStatus)
		? [
				'A proxy between n8n and the bank wants its own sign-in',
				"Ask whoever runs n8n to check the proxy's user name and password, usually in HTTPS_PROXY.",
			]
		: [
				BLOCKED,
				"Try again later. If it keeps happening, ask whoever runs n8n to let the bank's address through, and ask the bank whether it allows yours.",
			];
	// A 401 page may yet be the bank's way with an old token, so a new one is tried first.
	const kind = httpStatus === 401 ? 'expiredToken' : 'unreachable';
	return new Refusal(kind, message, advice, { httpStatus });
}

export function isBlocked({ kind, message }: Refusal): boolean {
	return kind === 'unreachable' || message === BLOCKED;
}

/** `hide` takes secrets out of the bank's words, which can repeat what we sent. */
export function refusalOf(reply: BankReply, hide: (text: string) => string): Refusal {
	const complaint = complaintIn(reply.body);
	if (isFromBetween(reply, complaint)) return blocked(reply.status);
	const tidy = (text: string): string => hide(text).replace(/\s+/g, ' ').trim().slice(0, 300);
	return refusal(kindOf(reply.status, complaint), tidy(complaint?.text ?? ''), {
		httpStatus: reply.status,
		bankCode: tidy(complaint?.code ?? '') || undefined,
		retryAfterMs: retryAfterMs(reply.headers['retry-after']),
	});
}
