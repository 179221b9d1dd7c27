import { makeExpiredCertificate, makeOldCipherPfx } from '../../../practice-bank';
import type { ClientCertificates } from '../../../practice-bank';
import type { Credential } from '../../../testkit/n8n/api';
import type { Stage } from '../support/stage';
import { added } from '../../../testkit/n8n/workflows';

function asPem({ clientCert, clientKey }: ClientCertificates) {
	return { certificateType: 'pem', clientCertificate: clientCert, clientKey, passphrase: '' };
}

function asPfx({ pfxBase64, passphrase }: ClientCertificates) {
	return { pfx: pfxBase64, passphrase };
}

type Settings = (good: ClientCertificates) => object;

export function certificates(stage: Stage) {
	let paymentId: unknown;
	beforeAll(async () => ({ paymentId } = await stage.pay('TO-REFUND')));

	const refunds = () => stage.bank.ledger.filter(({ kind }) => kind === 'refund');
	const refund = (app: Credential, uniqueReference: string) =>
		added('Payments', app, {
			resource: 'refund',
			operation: 'create',
			paymentId,
			amount: '100',
			uniqueReference,
		});

	test.each<[string, Settings]>([
		['PFX', asPfx],
		['PEM', asPem],
	])('a refund goes over mutual TLS with a %s certificate', async (name, settings) => {
		const before = refunds().length;
		const app = await stage.newApp(settings(stage.bank.certificates));
		const [sent] = await stage.output(refund(app, `REFUND-${name}`));
		expect(stage.bank.businessBaseUrl).toMatch(/^https:/);
		expect(sent).toMatchObject({ outcome: 'sent', amount: 100, paymentId });
		expect(refunds().slice(before)).toMatchObject([{ id: sent.refundId, amount: 10_000 }]);
	});

	test.each<[string, Settings, RegExp]>([
		['a wrong passphrase', () => ({ passphrase: 'wrong-phrase-51d0' }), /passphrase does not open/],
		['an expired PFX', () => asPfx(makeExpiredCertificate()), /certificate expired on \d{4}-/],
		['an expired PEM', () => asPem(makeExpiredCertificate()), /certificate expired on \d{4}-/],
		['an old cipher', (good) => ({ pfx: makeOldCipherPfx(good) }), /old cipher/],
		['an unknown authority', () => ({ caCertificate: '' }), /certificate is not trusted/],
	])('%s is named by the node and by Test', async (_name, settings, cause) => {
		const before = refunds().length;
		const app = await stage.newApp(settings(stage.bank.certificates));
		const { error } = await stage.run(refund(app, 'REFUND-REFUSED'));
		expect(error).toMatchObject({
			message: expect.stringMatching(cause),
			context: { outcome: 'notSent' },
		});
		expect(await stage.api.testCredential(app.id)).toEqual({
			status: 'Error',
			message: expect.stringMatching(cause),
		});
		expect(refunds()).toHaveLength(before);
	});
}
