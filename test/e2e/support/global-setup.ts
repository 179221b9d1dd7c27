import { ensureN8n } from '../../../testkit/n8n/install';
import { packPackage } from '../../../testkit/n8n/package';
import { ensureReadyFolder } from '../../../testkit/n8n/readyFolder';

/** Installs n8n and packs the package once, for every `startN8n()` of the run. */
export default async function setUp(): Promise<void> {
	await ensureReadyFolder(await ensureN8n());
	process.env.N8N_NEDBANK_TARBALL ??= await packPackage();
}
