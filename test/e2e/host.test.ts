import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publishedPorts, startAsComposed, startComposedBank } from './host/compose';
import { MOVED_TO, publicApi } from './host/publicApi';
import { polling } from './server/polling';
import { refusedConnections } from './support/loopbackN8n';
import { Stage } from './support/stage';

/* n8n with other settings than its usual ones, installed as compose.yaml installs it. */

const DURABLE_SCHEDULER = {
	N8N_SCHEDULER_ENABLED: 'true',
	N8N_SCHEDULER_POLL_TRIGGERS_ENABLED: 'true',
	N8N_USE_WORKFLOW_PUBLICATION_SERVICE: 'true',
	N8N_SCHEDULER_EXECUTOR_INTERVAL: '1',
	N8N_SCHEDULER_MATERIALIZATION_INTERVAL: '1',
	N8N_LOG_LEVEL: 'debug',
};

const home = mkdtempSync(join(tmpdir(), 'n8n-home-'));
const stage = new Stage();

beforeAll(async () => {
	await stage.open(async (options) => await startAsComposed(home, options), {
		...DURABLE_SCHEDULER,
		N8N_PUBLIC_API_ENDPOINT: MOVED_TO,
	});
});
afterEach(() => expect(refusedConnections(stage.n8n)).toEqual([]));
afterAll(async () => {
	await stage.close();
	rmSync(home, { recursive: true, force: true });
});

test("compose.yaml's practice bank starts, and its ports are for this computer only", async () => {
	const bank = await startComposedBank(home);
	const page = await fetch(/http:\S+/.exec(bank.output)[0])
		.then(async (response) => await response.text())
		.finally(async () => await bank.stop());
	expect(page).toMatch(/practice bank/i);
	expect(publishedPorts).toEqual(['127.0.0.1:5678:5678', '127.0.0.1:4010:4010']);
});

describe('under the durable scheduler', () => {
	describe('polling', () => polling(stage));

	test('those polls were its own', () => {
		expect(stage.n8n.logs()).toContain('Poll returned no new data; nothing to hand off');
	});

	test('the Nedbank Trigger completes a payment', async () => {
		expect(await stage.pay('DURABLE')).toMatchObject({ paid: true });
	});
});

describe("with n8n's public API", () => publicApi(stage));
