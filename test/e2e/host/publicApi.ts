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

	test('moved, the setting is named, and the new address works', async () => {
		const lost = await buyThrough(stage.n8n.url, 'MOVED');
		for (const said of [`${lost.item.error} ${lost.item.message}`, lost.tested])
			expect(said).toContain('N8N_PUBLIC_API_ENDPOINT');
		expect(stage.booked('MOVED')).toEqual([]);

		const found = await buyThrough(`${stage.n8n.url}/${MOVED_TO}/v1`, 'MOVED');
		expect(found.item).toMatchObject({ outcome: 'sent' });
		expect(stage.booked('MOVED')).toHaveLength(1);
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
