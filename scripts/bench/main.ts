import { cpus, totalmem } from 'node:os';
import { packPackage } from '../../testkit/n8n/package';
import { asRow, type Figure } from './figures';
import { benchHistory } from './history';
import { benchInvoices } from './invoices';
import { benchLinks } from './links';
import { benchLoading } from './loading';
import { benchReads } from './reads';
import { benchRecord } from './record';
import { benchRegister, benchRegisterOnPostgres } from './register';
import { withRig, type Rig } from './rig';
import { benchReports } from './reports';
import { benchRuns } from './runs';
import { benchSheets } from './sheets';
import { benchStatements } from './statements';
import { benchStatementsInN8n } from './statementsInN8n';
import { benchWebhooks } from './webhooks';

const LAZY = { N8N_EXPRESSION_ENGINE_LAZY_ACQUIRE: 'true' };

/** A benchmark, not a test: a missed target is reported, and only work left undone fails it. */
async function main(chosen: string[]): Promise<void> {
	const tarball = await packPackage();
	const parts: Record<string, (rig: Rig) => Figure[] | Promise<Figure[]>> = {
		reads: benchReads,
		links: benchLinks,
		history: benchHistory,
		webhooks: (rig) => benchWebhooks(rig, "n8n's default settings"),
		lazy: () => withRig(tarball, (rig) => benchWebhooks(rig, 'sandbox started lazily'), LAZY),
		loading: (rig) => benchLoading(rig.n8n, tarball),
		record: benchRecord,
		sheets: benchSheets,
		statements: (rig) => benchStatements(rig.n8n.install.node),
		statementsInN8n: benchStatementsInN8n,
		invoices: (rig) => benchInvoices(rig.n8n.install.node),
		reports: () => benchReports(),
		runs: benchRuns,
		postgres: () => benchRegisterOnPostgres(tarball),
		// Last, as it leaves 100,000 rows behind.
		register: benchRegister,
	};
	const names = chosen.length > 0 ? chosen : Object.keys(parts);
	if (names.some((name) => !parts[name]))
		throw new Error(`The parts are: ${Object.keys(parts).join(', ')}`);

	await withRig(tarball, async (rig) => {
		const memory = Math.round(totalmem() / 2 ** 30);
		console.log(
			`n8n ${rig.n8n.install.version}, ${cpus().length} cores (${cpus()[0].model}), ${memory} GiB\n`,
		);
		console.log('| Work | Measured | Target | Met |\n|---|---|---|---|');
		for (const name of names)
			for (const figure of await parts[name](rig)) console.log(asRow(figure));
	});
}

main(process.argv.slice(2)).catch((error: unknown) => {
	console.error(error);
	process.exitCode = 1;
});
