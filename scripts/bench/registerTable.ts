import { randomUUID } from 'node:crypto';
import { revised, type Cells } from '../../nodes/shared/money/records/register/columns';
import { fingerprint } from '../../nodes/shared/values/keys';
import type { registerFields } from '../../testkit/dataTables/apiKey';
import { usualTime } from './registerSingles';

/* The register's table through n8n's API alone, with no node in between. */

const ROWS_A_CALL = 2000;

type Fields = Awaited<ReturnType<typeof registerFields>>;
type Call = <T = Cells & { id: number }>(
	method: string,
	path: string,
	body?: object,
) => Promise<{ data: T[] }>;

/** Gives the way to call the rows of the table with this name. */
async function rowsOf({ registerUrl, registerApiKey }: Fields, name: string): Promise<Call> {
	const call: Call = async <T>(method: string, path: string, body?: object) => {
		const response = await fetch(`${registerUrl}/api/v1/data-tables${path}`, {
			method,
			headers: { 'x-n8n-api-key': registerApiKey, 'content-type': 'application/json' },
			body: body && JSON.stringify(body),
		});
		if (!response.ok) throw new Error(`n8n refused a call of its API: ${await response.text()}`);
		return (await response.json()) as { data: T[] };
	};
	const { data: tables } = await call<{ id: string; name: string }>('GET', '');
	const rows = `/${tables.find((table) => table.name === name)?.id}/rows`;
	return async (method, path, body) => await call(method, rows + path, body);
}

function copyOf(model: Cells, uniqueReference: string): Cells {
	const [key, details] = [fingerprint(uniqueReference), fingerprint([uniqueReference])];
	return revised({ ...model, key, details, uniqueReference });
}

function where(columnName: string, value: string | number): object {
	return { type: 'and', filters: [{ columnName, condition: 'eq', value }] };
}

/** Fills a register with copies of a real row, each under a reference of its own. */
export async function fill(fields: Fields, name: string, count: number): Promise<void> {
	const call = await rowsOf(fields, name);
	const [model] = (await call('GET', '?limit=1')).data;
	for (let made = 0; made < count; made += ROWS_A_CALL) {
		const length = Math.min(ROWS_A_CALL, count - made);
		const data = Array.from({ length }, (_row, at) => copyOf(model, `EARLIER-${made + at}`));
		await call('POST', '', { data });
	}
}

/**
 * Seconds for the fewest calls that would do. A page must be found. A transfer must be looked for,
 * claimed, read back and answered.
 */
export async function bareCalls(
	fields: Fields,
	name: string,
): Promise<Record<'transfer' | 'page', number>> {
	const call = await rowsOf(fields, name);
	const [model] = (await call('GET', '?limit=1')).data;
	const find = async (column: string, value: string) =>
		await call('GET', `?filter=${encodeURIComponent(JSON.stringify(where(column, value)))}`);
	const timed = async (work: () => Promise<unknown>): Promise<number> =>
		await usualTime(async () => {
			const started = performance.now();
			await work();
			return (performance.now() - started) / 1000;
		});
	return {
		transfer: await timed(async () => {
			const row = copyOf(model, randomUUID());
			await find('details', String(row.details));
			await call('POST', '', { data: [row] });
			const [{ id }] = (await find('details', String(row.details))).data;
			await call('PATCH', '/update', { filter: where('id', id), data: row, returnData: true });
		}),
		page: await timed(async () => await find('pageId', randomUUID())),
	};
}
