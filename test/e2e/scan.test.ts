import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../testkit/engine/package-copy';
import { Child } from '../../testkit/n8n/child';
import { checkoutIn } from '../package/checkout';

const folder = mkdtempSync(join(tmpdir(), 'n8n-scan-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("n8n's scan fails on a violation in the source, and on one in the tarball", async () => {
	const checkout = checkoutIn(folder);
	const planted = '// eslint-disable-next-line\nconsole.log(process.env.HOME);\n';
	writeFileSync(join(checkout, 'nodes/planted.ts'), planted);
	writeFileSync(join(checkout, 'index.js'), planted);
	const args = [require.resolve('tsx/cli'), 'scripts/release/scan.ts', checkout];
	const scan = new Child('scan', process.execPath, args, { cwd: PROJECT_ROOT });

	await expect(scan.finish()).rejects.toThrow();
	expect(scan.output).toMatch(/Source: failed[^]*planted\.ts[^]*Tarball: failed[^]*index\.js/);
});
