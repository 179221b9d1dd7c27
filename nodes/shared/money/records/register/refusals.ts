import { badSetting } from '../../../transport/app';
import { listAt, numberAt } from '../../../values/records';
import { Refusal } from '../../../values/refusal';
import { KEY_SCOPES } from './settings';

const NEW_KEY = `Make a new key under Settings > n8n API, with the scopes ${KEY_SCOPES.join(', ')}, and paste it into the credential's 'n8n API Key'. The register keeps its rows.`;
const CHECK_ADDRESS =
	"Check the credential's 'n8n Address'. It must lead to n8n from where workflows run, e.g. http://localhost:5678, or the main container's name in queue mode.";
const START_AGAIN =
	"Restore n8n's database from a backup, which forgets every payment made since. Or, to start an empty register that knows of no earlier payment, type a new 'Register Name' in the credential.";
/** Of a whole key. */
const SIGNATURE_LENGTH = 43;
const MEGABYTE = 1024 * 1024;
/** What all data tables together may hold by default. n8n's API does not say if that was raised. */
const USUAL_MOST_MB = 200;
const WARN_FROM_MB = 150;

export function noRegister(): Refusal {
	return badSetting(
		'This needs the payment register, and the credential has none',
		"In the Nedbank API credential, fill in 'n8n Address' and 'n8n API Key'.",
	);
}

export function unreachable(why: string): Refusal {
	return new Refusal(
		'unreachable',
		`The payment register cannot be reached: ${why}`,
		`Try again. ${CHECK_ADDRESS}`,
	);
}

export function notN8n(): Refusal {
	return badSetting(
		"The payment register cannot be reached: no data tables answer at the 'n8n Address'",
		`${CHECK_ADDRESS} If n8n's API was moved, end the address with its new path and /v1. If that does not help, update n8n, and have N8N_PUBLIC_API_ENDPOINT removed: with it, n8n 2.41 serves no data tables.`,
	);
}

export function tableGone(name: string): Refusal {
	return badSetting(
		`The payment register's data table "${name}" has been deleted, and was not made again`,
		START_AGAIN,
	);
}

export function tableEmptied(name: string): Refusal {
	return badSetting(
		`All rows of the payment register's data table "${name}" have been deleted`,
		START_AGAIN,
	);
}

export function columnGone(column: string): Refusal {
	return badSetting(
		`The payment register's data table has lost its column "${column}"`,
		`If the column was renamed, give it that name again. If it was deleted: ${START_AGAIN}`,
	);
}

export function laterFormat(): Refusal {
	return badSetting(
		'The payment register holds rows from a later version of the Nedbank nodes',
		'Update the Nedbank nodes, on every worker too.',
	);
}

export function editedByHand(reference: string): Refusal {
	return new Refusal(
		'duplicate',
		`The payment register's row for "${reference}" was edited by hand`,
		`Undo the edit, or record what happened to "${reference}" with Register → Resolve in the Nedbank Payments node.`,
		{ inDoubt: true },
	);
}

export function entryEdited(id: string): Refusal {
	return new Refusal(
		'duplicate',
		`The payment register's row for "${id}" was edited by hand`,
		'Undo the edit.',
	);
}

export function throughProxy(host: string): Refusal {
	return badSetting(
		"The payment register was not asked: n8n would send its 'n8n API Key' to a proxy unencrypted",
		`Add ${host} to NO_PROXY in n8n's environment and restart n8n, or use an https:// 'n8n Address'.`,
	);
}

export function twoRegisters(name: string): Refusal {
	return badSetting(
		`Two n8n users each have a payment register named "${name}", and neither knows what the other paid`,
		"Give every credential of one business the same user's 'n8n API Key'. If these are two businesses, rename the other one's data table.",
	);
}

export function renamedByHand(reference: string): Refusal {
	return new Refusal(
		'duplicate',
		`The payment register's row for "${reference}" was sent under another reference or kind`,
		"Undo the edit, or resolve it with the 'Unique Reference' that it was sent with.",
	);
}

export function keptChanging(reference: string): Refusal {
	return new Refusal(
		'unavailable',
		`Other runs keep changing the payment register's row for "${reference}"`,
		'Try again when they have ended.',
	);
}

/** n8n's keys are JSON Web Tokens. It answers alike to a deleted one and when its API is off. */
function keyRefused(apiKey: string): Refusal {
	const [, body = '', signature = ''] = apiKey.split('.');
	const claims = Buffer.from(body, 'base64url').toString();
	if (Number(/"exp":(\d+)/.exec(claims)?.[1]) * 1000 < Date.now())
		return badSetting("The payment register's 'n8n API Key' has expired", NEW_KEY);
	if (!claims.includes('"public-api"') || signature.length < SIGNATURE_LENGTH)
		return badSetting("The payment register's 'n8n API Key' is wrong, or was deleted", NEW_KEY);
	return badSetting(
		"n8n's public API is turned off, or the payment register's 'n8n API Key' was deleted",
		`If Settings has no n8n API page, ask whoever runs n8n to remove N8N_PUBLIC_API_DISABLED and restart it. If the page is there and lacks the key: ${NEW_KEY}`,
	);
}

/** Explains an answer of n8n's API. Its own words are not passed on: a proxy could echo the key. */
export function refusalOfAnswer(
	status: number,
	said: string,
	{ apiKey, tableName }: { apiKey: string; tableName: string },
): Refusal {
	if (status === 401) return keyRefused(apiKey);
	if (status === 429) {
		return new Refusal(
			'rateLimited',
			'The payment register cannot be reached: n8n, or a proxy before it, is limiting how often it may be called',
			"Try again in a few minutes. If it keeps happening, use an 'n8n Address' that does not pass the proxy, e.g. http://localhost:5678.",
		);
	}
	if (status === 413) {
		return badSetting(
			'The payment register was not written: n8n, or a proxy before it, refused a request as too large',
			"Use an 'n8n Address' that does not pass the proxy, e.g. http://localhost:5678. If there is none, have N8N_PAYLOAD_SIZE_MAX set to at least its usual 16.",
		);
	}
	if (status === 403) {
		return badSetting(
			"The payment register's 'n8n API Key' lacks a scope, or its owner may not use the data table",
			NEW_KEY,
		);
	}
	if (/size limit exceeded/i.test(said)) {
		return badSetting(
			"The payment register is full: n8n's data tables have reached their size limit",
			"Delete other data tables, or raise N8N_DATA_TABLES_MAX_SIZE_BYTES. Do not delete the register's rows: their references could be paid again.",
		);
	}
	const column = /unknown column name '(\w+)'/.exec(said)?.[1];
	if (column) return columnGone(column);
	if (/does not match column type/.test(said)) {
		return badSetting(
			`A column of the payment register's data table "${tableName}" is of another type than it was made with`,
			START_AGAIN,
		);
	}
	if (status === 404 && /data table/i.test(said)) return tableGone(tableName);
	return status >= 500 || status === 400
		? unreachable(`n8n answered with status ${status}`)
		: notN8n();
}

/** A warning, from n8n's list of the tables that have the register's name. */
export function nearlyFull(list: unknown): string | undefined {
	const sizes = listAt(list, 'data').map((table) => numberAt(table, 'sizeBytes') ?? 0);
	const megabytes = Math.floor(Math.max(0, ...sizes) / MEGABYTE);
	// A table beyond the usual limit shows that it was raised.
	if (megabytes < WARN_FROM_MB || megabytes > USUAL_MOST_MB * 1.1) return undefined;
	return `The payment register holds ${megabytes} MB. When n8n's data tables reach their limit, usually ${USUAL_MOST_MB} MB, no payment can be sent. Ask whoever runs n8n to raise N8N_DATA_TABLES_MAX_SIZE_BYTES, if they have not. Do not delete rows: their references could be paid again`;
}
