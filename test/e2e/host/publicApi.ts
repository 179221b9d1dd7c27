import { registerFields } from '../../../testkit/dataTables/apiKey';
import { buying } from '../register/race';
import type { Stage } from '../support/stage';

/** The register reaches its table through n8n's public API, which a host can move or turn off. */
export function publicApi(stage: Stage) {
	let fields: Awaited<ReturnType<typeof registerFields>>;
	beforeAll(async () => (fields = await registerFields(stage.api)));

	async function buyThrough(registerUrl: string, reference: string) {
		const app = await stage.newApp({ ...fields, registerUrl });
		const [item] = await stage.output(...buying(app, [reference]));
		return { item, tested: (await stage.api.testCredential(app.id)).message };
	}

	test('moved, n8n serves no data tables: the setting is named, and nothing is sent', async () => {
		const moved = `${stage.n8n.url}/${MOVED_TO}/v1`;
		const headers = { 'x-n8n-api-key': fields.registerApiKey, accept: 'application/json' };
		const statusOf = async (path: string) => (await fetch(moved + path, { headers })).status;
		// The key is known there, though it may not list workflows.
		expect([await statusOf('/workflows'), await statusOf('/data-tables')]).toEqual([403, 404]);

		for (const address of [stage.n8n.url, moved]) {
			const { item, tested } = await buyThrough(address, 'MOVED');
			for (const said of [item.message, tested]) expect(said).toContain('N8N_PUBLIC_API_ENDPOINT');
		}
		expect(stage.booked('MOVED')).toEqual([]);
	});

	test('turned off, the setting is named and not the key, and nothing is sent', async () => {
		await stage.n8n.restart({
			env: { N8N_PUBLIC_API_DISABLED: 'true', N8N_PUBLIC_API_ENDPOINT: 'api' },
		});
		const { item, tested } = await buyThrough(stage.n8n.url, 'OFF');
		for (const said of [`${item.error} ${item.message}`, tested]) {
			expect(said).toContain('N8N_PUBLIC_API_DISABLED');
			expect(said).not.toContain('is wrong');
		}
		expect(stage.booked('OFF')).toEqual([]);
	});
}

export const MOVED_TO = 'elsewhere';
