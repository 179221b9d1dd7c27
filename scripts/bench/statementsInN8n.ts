import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expectDone, inTurns, medianOf, type Figure } from './figures';
import { probe, type Rig, type Run, type Step } from './rig';
import { statementFile } from './statementFiles';

const ROWS = 100_000;
const MOST_SLOWER = 1.5;

async function benchFormat(rig: Rig, format: 'csv' | 'xlsx'): Promise<Figure> {
	const file = statementFile(format, ROWS);
	// n8n has closed its idle connections meanwhile, and fetch needs a moment to notice.
	await sleep(500);
	const type = format === 'csv' ? 'text/csv' : 'application/octet-stream';
	const server = createServer((_, response) => response.setHeader('content-type', type).end(file));
	await new Promise<void>((ready) => server.listen(0, '127.0.0.1', ready));
	const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/statement.${format}`;
	const parameters = { url, options: { response: { response: { responseFormat: 'file' } } } };
	const download = { type: 'n8n-nodes-base.httpRequest', typeVersion: 4.2, parameters };
	const reading = async (reader: Step): Promise<() => Promise<Run>> =>
		await rig.workflow(download, reader, probe('tally'));
	try {
		const runs = await inTurns({
			ours: await reading({
				type: 'n8n-nodes-nedbank.nedbankBooks',
				typeVersion: 1.1,
				parameters: { resource: 'statement', operation: 'read' },
			}),
			theirs: await reading({
				type: 'n8n-nodes-base.extractFromFile',
				parameters: { operation: format },
			}),
		});
		expectDone([...runs.ours, ...runs.theirs], ROWS);
		const [ours, theirs] = [runs.ours, runs.theirs].map((some) =>
			medianOf(some, ({ seconds }) => seconds),
		);
		return {
			work: `A statement of ${ROWS.toLocaleString('en-US')} rows, .${format}, against Extract From File`,
			measured: `${(ours / theirs).toFixed(1)}× (${ours.toFixed(2)} s against ${theirs.toFixed(2)} s)`,
			target: `At most ${MOST_SLOWER}×`,
			met: ours / theirs <= MOST_SLOWER,
		};
	} finally {
		server.close();
	}
}

/** Statement → Read in a real n8n, beside n8n's own reader. */
export async function benchStatementsInN8n(rig: Rig): Promise<Figure[]> {
	return [await benchFormat(rig, 'csv'), await benchFormat(rig, 'xlsx')];
}
