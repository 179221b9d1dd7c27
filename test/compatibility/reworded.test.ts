import { onStage, run, tryToRun } from '../../testkit/compatibility/stage';
import type { Fixture } from '../../testkit/fixture';
import { BY_DISPUTED_NAME, LINKS, LONG_TEXT, openConsent, SENT } from './reworded';
import saved from './reworded.json';

const afterUpgrade = (work: (fixture: Fixture) => Promise<void>) => () =>
	onStage(async (fixture) => {
		for (const [key, row] of Object.entries(structuredClone(saved)))
			fixture.engine.processed.set(key, row);
		await work(fixture);
	});

describe.each([1, 1.1])('what release 0.1.0 sent, met by node version %s', (typeVersion) => {
	test(
		'is a repeat, although names now go in another form',
		afterUpgrade(async (fixture) => {
			for (const [name, fields] of SENT) {
				expect([name, await run(fixture, name, fields, { typeVersion })]).toMatchObject([
					name,
					[{ repeat: true, outcome: 'sent' }],
				]);
			}
			expect(fixture.bank.requests).toEqual([]);
		}),
	);

	test(
		"stays sent, although its bank's name is now refused",
		afterUpgrade(async (fixture) => {
			const name = 'nedbankEft transfer.create';
			const { error } = await tryToRun(fixture, name, BY_DISPUTED_NAME, { typeVersion });
			expect(error.context.outcome).toBe('sent');
			expect(fixture.bank.requests).toEqual([]);
		}),
	);

	test(
		'gives its link back, although its reference is now too long',
		afterUpgrade(async (fixture) => {
			const Errors = [{ Message: 'The x-idempotency-key has already been used' }];
			fixture.bank.setFaultPolicy(({ method, path, body }) => {
				if (!path.includes('-consents')) return undefined;
				const isAsBefore = method === 'GET' || body.includes(`"Reference":"${LONG_TEXT}"`);
				return isAsBefore ? { body: openConsent() } : { status: 400, body: { Errors } };
			});
			for (const fields of LINKS) {
				expect(
					await run(fixture, 'nedbankPayments payment.createLink', fields, { typeVersion }),
				).toMatchObject([{ repeat: true, approvalUrl: expect.stringContaining('intentid=C1') }]);
			}
		}),
	);
});
