import { registerFields } from '../../../testkit/dataTables/apiKey';
import type { Stage } from '../support/stage';
import { paySheet } from '../../../testkit/n8n/workflows';

/** A long sheet goes in groups, which use filters that single rows do not. */
export async function payLongSheetTwice(stage: Stage) {
	const fields = await registerFields(stage.api);
	const app = await stage.newApp({ ...fields, registerName: 'Long sheet' });
	const sheet = Array.from({ length: 100 }, (_row, at): [string, string] => [`LONG-${at}`, '1.10']);
	const pay = async () => {
		const steps = paySheet(app, sheet);
		steps.at(-1).parameters.sendInEditor = true;
		return (await stage.output(...steps)).map(({ paymentId }) => paymentId);
	};
	const first = await pay();
	expect(new Set(first).size).toBe(100);
	stage.bank.clearRequests();
	expect(await pay()).toEqual(first);
	expect(stage.bank.requests).toEqual([]);

	const read = async (path: string) => {
		const headers = { 'x-n8n-api-key': fields.registerApiKey };
		const response = await fetch(`${stage.n8n.url}/api/v1/data-tables${path}`, { headers });
		return ((await response.json()) as { data }).data;
	};
	const { id } = (await read('')).find(({ name }) => name === 'Long sheet');
	const rows = await read(`/${id}/rows?limit=250`);
	expect(rows.map(({ outcome }) => outcome)).toEqual(Array(100).fill('sent'));
}
