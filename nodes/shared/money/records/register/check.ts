import { badSetting, type App } from '../../../transport/app';
import type { Http } from '../../../transport/exchange';
import { DataTableApi, type Call } from './api';
import { is } from './filters';
import { creationOf, findTable, rememberedTable } from './location';
import { KEY_SCOPES, registerSettings } from './settings';
import { Table } from './Table';

/** Of the right shape, and nobody's. n8n checks a key's scopes before it looks for the table. */
const NO_ID = '0000000000000000';

function probesFor(tableName: string): Record<string, Call> {
	const rows = `/${NO_ID}/rows`;
	const filter = { type: 'and', filters: [is('id', 0)] };
	const creation = creationOf(tableName);
	return {
		'dataTable:create': { ...creation, body: { ...creation.body, projectId: NO_ID } },
		'dataTable:list': { method: 'GET', path: '', query: { limit: 1 } },
		'dataTableRow:create': { method: 'POST', path: rows, body: { data: [{ key: '' }] } },
		'dataTableRow:read': { method: 'GET', path: rows },
		'dataTableRow:update': {
			method: 'PATCH',
			path: `${rows}/update`,
			body: { filter, data: { key: '' } },
		},
		'dataTableRow:delete': { method: 'DELETE', path: `${rows}/delete`, query: { filter } },
	};
}

/** For the Test button. It writes nothing, and gives what to add to the message, if anything. */
export async function checkRegister(app: App, http: Http): Promise<string | undefined> {
	const settings = registerSettings(app);
	if (!settings) return undefined;
	const api = new DataTableApi(settings, http);
	const probes = probesFor(settings.tableName);
	const lacking: string[] = [];
	for (const scope of KEY_SCOPES)
		if ((await api.ask(probes[scope])).status === 403) lacking.push(scope);
	if (lacking.length > 0) {
		throw badSetting(
			`The payment register's 'n8n API Key' lacks ${lacking.join(', ')}`,
			'Edit the key under Settings > n8n API, and add what it lacks to its scopes.',
		);
	}
	const tableId = rememberedTable(app, settings.tableName);
	if (!tableId && !(await findTable(api))) return 'The payment register will be made on first use';
	await new Table(api, { tableId, keep: async () => {} }).checkRoom();
	return api.sizeWarning ?? 'The payment register is ready';
}
