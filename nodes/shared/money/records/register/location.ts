import type { IAllExecuteFunctions, IDataObject } from 'n8n-workflow';

import type { App } from '../../../transport/app';
import { APP_CREDENTIAL } from '../../../transport/connect';
import { asList, listAt, textAt, valueAt } from '../../../values/records';
import { attempt } from '../../../values/refusal';
import type { Call, DataTableApi } from './api';
import { COLUMN_NAMES, COLUMNS } from './columns';
import { columnGone, notN8n, twoRegisters, unreachable } from './refusals';

/*
 * A table that is missing was either never made or has been deleted, and only something outside it
 * can tell which. So the credential remembers the table, from its first row on, in a hidden field:
 * "<ID> <name>". Unlike a workflow's own data, that reaches every workflow, trigger and worker.
 */

export function rememberedTable(app: App, tableName: string): string | undefined {
	const [, id, name] = /^(\w+) (.*)$/.exec(app.setting('registerTable')) ?? [];
	return name === tableName ? id : undefined;
}

/** n8n lets a package write to a credential only by way of a request: see its `preAuthentication`. */
export async function rememberTable(
	context: IAllExecuteFunctions,
	app: App,
	api: DataTableApi,
	id: string,
): Promise<void> {
	// All of the credential goes along, in case a version of n8n stores this in its place.
	const data = {
		...app.credential,
		registerTable: '',
		registerTableFound: `${id} ${api.settings.tableName}`,
	};
	const request = api.optionsFor({ method: 'GET', path: `/${id}/rows`, query: { limit: 1 } });
	const asked = await attempt(
		async (): Promise<unknown> =>
			await context.helpers.httpRequestWithAuthentication.call(
				context,
				APP_CREDENTIAL,
				{ ...request, ignoreHttpStatusErrors: true },
				{ credentialsDecrypted: { id: '', name: '', type: APP_CREDENTIAL, data } },
			),
	);
	if (!asked.ok) throw unreachable('n8n did not note its data table in the credential');
}

async function tablesNamed(api: DataTableApi): Promise<IDataObject[]> {
	const { tableName } = api.settings;
	const query = { filter: { name: tableName }, sortBy: 'createdAt:asc', limit: 250 };
	const listed = valueAt(await api.send({ method: 'GET', path: '', query }), 'data');
	if (!Array.isArray(listed)) throw notN8n();
	return asList(listed).filter(({ name }) => name === tableName);
}

/**
 * An administrator's key sees every user's tables, and so whether another user has begun a register
 * beside this one. Any other key sees only its own, and n8n gives it no way to tell.
 */
export async function checkOnlyTable(api: DataTableApi, id: string): Promise<void> {
	const tables = await tablesNamed(api);
	if (tables.length > 1 && tables.some((table) => table.id === id))
		throw twoRegisters(api.settings.tableName);
}

/** The ID of the table with the register's name. An administrator's key can see several: the oldest. */
export async function findTable(api: DataTableApi): Promise<string | undefined> {
	const [table] = await tablesNamed(api);
	if (!table) return undefined;
	const present = listAt(table, 'columns').map(({ name }) => name);
	const lost = COLUMN_NAMES.find((column) => !present.includes(column));
	if (lost) throw columnGone(lost);
	return String(table.id);
}

export function creationOf(name: string): Call {
	const columns = Object.entries(COLUMNS).map(([column, type]) => ({ name: column, type }));
	return { method: 'POST', path: '', body: { name, columns } };
}

/** n8n allows a name once in a project, so of several runs that start together all but one are refused. */
export async function makeTable(api: DataTableApi): Promise<string> {
	const made = await attempt(async () => await api.send(creationOf(api.settings.tableName)));
	const id = (await findTable(api)) ?? (made.ok ? textAt(made.value, 'id') : null);
	if (id) return id;
	throw made.ok ? notN8n() : made.refusal;
}
