import { SAMPLE } from '../../../practice-bank';
import { waitFor } from '../../../testkit/n8n/child';
import { outputOfSuccess, PATIENCE_MS, type Stage } from '../support/stage';
import { ALL_BALANCES, builtIn, added, picked } from '../../../testkit/n8n/workflows';

const CREATE_CONSENT = { resource: 'consent', operation: 'create' };
const { savings } = SAMPLE.accounts;

export function connecting(stage: Stage) {
	test.each([
		['off', false],
		['on', true],
	])('Connect with PKCE %s gives a sign-in that scheduled runs renew', async (_name, usePkce) => {
		const { bank, api } = stage;
		const customer = await stage.newCustomer('accounts', { usePkce });
		const [{ consentId }] = await stage.output(added('Accounts', customer, CREATE_CONSENT));
		await api.updateCredential(customer.id, { consentId });
		await api.connectOAuth2(customer.id, async (url) => {
			expect(new URL(url).searchParams.has('code_challenge')).toBe(usePkce);
			return await bank.approve(url);
		});
		const trade = bank.requests.findLast(({ body }) => body.includes('authorization_code'));
		expect(trade.body.includes('code_verifier=')).toBe(usePkce);

		const rule = { interval: [{ field: 'seconds', secondsInterval: 2 }] };
		const id = await stage.publish(
			builtIn('Schedule', 'scheduleTrigger', { rule }, 1.2),
			added('Accounts', customer, {
				resource: 'balance',
				operation: 'get',
				accountId: picked(savings.id),
			}),
		);
		const before = stage.refreshes().length;
		try {
			// Twice, as a refresh token works once: the second time needs the one that n8n saved.
			for (const round of [1, 2]) {
				const runs = (await api.waitForExecutions(id)).length;
				bank.expireTokens();
				await waitFor('a refresh', () => stage.refreshes().length >= before + round, PATIENCE_MS);
				await api.waitForExecutions(id, runs + 2);
			}
		} finally {
			await api.deactivateWorkflow(id);
		}
		for (const execution of await api.waitForExecutions(id)) {
			expect(execution.mode).toBe('trigger');
			expect(outputOfSuccess(execution, 'Accounts')[0].amount).toBe(savings.balance / 100);
		}
		const statuses = stage.refreshes().map(({ status }) => status);
		expect(statuses.slice(before)).toEqual([200, 200]);
	});

	test('a credential that is not connected yet says what to do', async () => {
		const customer = await stage.newCustomer('accounts', {});
		const { error } = await stage.run(added('Accounts', customer, ALL_BALANCES));
		expect(error.message).toContain('The credential is not connected yet');
		expect(error.description).toMatch(/Copy this Consent ID: \w{26}/);
	});

	describe.each(['none', 'pfx'])("the app credential's Test, with certificate %s", (type) => {
		const tested = async (changes = {}) =>
			await stage.api.testCredential(
				(await stage.newApp({ certificateType: type, ...changes })).id,
			);

		test('accepts the right secret', async () => {
			expect(await tested()).toEqual({ status: 'OK', message: 'The bank accepts this app' });
		});

		test('names a wrong secret', async () => {
			expect(await tested({ clientSecret: 'not-the-secret-7f3a9c' })).toEqual({
				status: 'Error',
				message: expect.stringMatching(/secret/i),
			});
		});
	});
}
