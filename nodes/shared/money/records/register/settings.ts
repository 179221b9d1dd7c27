import { badSetting, type App } from '../../../transport/app';
import { labelled } from '../../../values/refusal';
import { parseWebAddress, textOfAtMost } from '../../../values/text';

export const USUAL_TABLE_NAME = 'Nedbank payment register';

export const KEY_SCOPES = [
	'dataTable:create',
	'dataTable:list',
	'dataTableRow:create',
	'dataTableRow:read',
	'dataTableRow:update',
	'dataTableRow:delete',
];

export interface RegisterSettings {
	/** Up to and with `/v1`. */
	apiUrl: string;
	apiKey: string;
	tableName: string;
}

/** Plain HTTP is allowed: this is n8n's own address, often inside a container network. */
function apiUrlOf(address: string): string {
	const url = new URL(labelled('n8n Address', () => parseWebAddress(address)));
	if (url.username || url.password) {
		throw badSetting(
			"The credential's 'n8n Address' holds a user name or password",
			'Enter only the address at which n8n can reach itself, e.g. http://localhost:5678.',
		);
	}
	// A setting of n8n or a proxy can move the API, and the address then has to say where to.
	const moved = /^.+\/v1(?=\/?$|\/(docs|data-tables))/.exec(url.pathname)?.[0];
	if (moved) return `${url.origin}${moved}`;
	// People copy the address from the browser, on whichever of n8n's pages they are.
	const root = url.pathname.replace(/\/(api\/v1|home|settings|workflow|projects)(\/.*)?$/, '');
	return `${url.origin}${root.replace(/\/+$/, '')}/api/v1`;
}

/** Undefined where the register is off. Half a set-up is refused: it must not pass for "off". */
export function registerSettings(app: App): RegisterSettings | undefined {
	const address = app.setting('registerUrl');
	const apiKey = app.setting('registerApiKey');
	if (!address && !apiKey) return undefined;
	if (!address || !apiKey) {
		throw badSetting(
			`The payment register is half set up: the credential has no '${address ? 'n8n API Key' : 'n8n Address'}'`,
			"Fill in both 'n8n Address' and 'n8n API Key', or empty both to work without the register.",
		);
	}
	if (!/^[\x21-\x7e]+$/.test(apiKey)) {
		throw badSetting(
			"The credential's 'n8n API Key' holds stray characters",
			'Make a new key under Settings > n8n API, and paste all of it.',
		);
	}
	const name = app.setting('registerName') || USUAL_TABLE_NAME;
	const tableName = labelled('Register Name', () => textOfAtMost(128)(name));
	return { apiUrl: apiUrlOf(address), apiKey, tableName };
}
