import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Fault, LoggedRequest } from '../../../practice-bank';
import { outputOfSuccess, type Stage, visit } from '../support/stage';
import { ALL_BALANCES, item, added, TRANSFER } from '../../../testkit/n8n/workflows';

/** For n8n's Node, which has SQLite built in. */
const PRINT_DATABASE = `
	const db = new (require('node:sqlite').DatabaseSync)(process.argv[1], { readOnly: true, timeout: 60000 });
	for (const { name } of db.prepare("select name from sqlite_master where type = 'table'").all())
		console.log(JSON.stringify(db.prepare('select * from "' + name + '"').all()));`;

/** A key is looked for by a piece from its middle, which survives any change of line breaks. */
function formsOf(secret: string) {
	if (secret.includes('-----BEGIN')) return [secret.split('\n')[8].trim()];
	if (secret.length > 1000) {
		const bytes = Buffer.from(secret, 'base64').subarray(600, 630);
		return [secret.slice(800, 840), bytes.join(',')];
	}
	return [secret, encodeURIComponent(secret), Buffer.from(secret).toString('base64')];
}

/** An error in the bank's own shape that repeats all that the request carried. */
function echo({ headers, body }: LoggedRequest): Fault {
	const said = `Refused ${headers.authorization} ${headers['x-ibm-client-secret']} ${body}`;
	return { status: 400, body: { error: 'invalid_request', error_description: said } };
}

const TROUBLES: Array<[string, (request: LoggedRequest) => Fault]> = [
	['a 500', () => ({ status: 500, headers: { 'retry-after': '0' } })],
	['a dropped connection', () => ({ drop: 'before' })],
	['an error that repeats the secret', echo],
];

export function secrets(stage: Stage) {
	/** Says which of the secrets are in which of the places where n8n keeps things. */
	async function search(wanted: string[]) {
		const { api, n8n } = stage;
		const folder = join(n8n.userFolder, '.n8n');
		const executions = [];
		for (const { id } of await api.listExecutions()) executions.push(await api.getExecution(id));
		const eventLogs = readdirSync(folder).filter((name) => name.endsWith('.log'));
		const print = ['--no-warnings', '-e', PRINT_DATABASE, join(folder, 'database.sqlite')];
		const places = {
			executions: JSON.stringify(executions),
			database: execFileSync(n8n.install.node, print, { maxBuffer: 2 ** 28 }).toString(),
			log: n8n.logs(),
			'event log': eventLogs.map((name) => readFileSync(join(folder, name), 'utf8')).join(),
		};
		return Object.entries(places).flatMap(([place, text]) =>
			[...new Set(wanted.flatMap(formsOf))]
				.map((form) => text.indexOf(form))
				.filter((at) => at >= 0)
				.map((at) => ({ place, near: text.slice(Math.max(0, at - 200), at + 60) })),
		);
	}

	const transfer = (app, more = {}) =>
		added('Eft', app, { ...TRANSFER, amount: '1', uniqueReference: 'SECRET-1' }, more);

	test('a signed request goes through, and a wrong secret fails', async () => {
		const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
		const signingKeyPassphrase = 'signing-phrase-0c47e1';
		stage.secrets.push(signingKeyPassphrase);
		const signingKey = privateKey.export({
			type: 'pkcs8',
			format: 'pem',
			cipher: 'aes-256-cbc',
			passphrase: signingKeyPassphrase,
		});
		const signer = await stage.newApp({ signingKey, signingKeyPassphrase, signingKeyId: 'key-1' });
		expect(await stage.approve(await stage.link('SECRET-SIGNED', {}, signer))).toBe('Paid');

		const wrong = await stage.newApp({ clientSecret: 'mistyped-secret-93be02' });
		expect((await stage.run(transfer(wrong))).error.message).toMatch(/secret/i);
	});

	describe.each([
		['signing in', true],
		['the call itself', false],
	])('when %s meets', (_step, atSignIn) => {
		test.each(TROUBLES)('%s, every sort of call fails cleanly', async (name, trouble) => {
			const { bank, app } = stage;
			const customer = await stage.newCustomer('accounts');
			const back = await bank.approve(await stage.link(`SECRET-${atSignIn}-${name.length}`));
			if (atSignIn) bank.expireTokens();
			bank.setFaultPolicy((request) =>
				request.path.endsWith('/token') === atSignIn ? trouble(request) : undefined,
			);

			const goOn = { onError: 'continueRegularOutput' };
			const business = { ...ALL_BALANCES, authentication: 'business' };
			const steps = [transfer(app), added('Accounts', customer, ALL_BALANCES)];
			// The business host takes the secret with each call, and has no signing in.
			if (!atSignIn) steps.push(added('Accounts', app, business));
			const [thrown, kept, page] = await Promise.all([
				Promise.all(steps.map(async (step) => await stage.run(step))),
				stage.run(transfer(app, goOn)),
				visit(back).then(async (response) => await response.text()),
			]);
			expect(thrown.map(({ status }) => status)).toEqual(steps.map(() => 'error'));
			expect(outputOfSuccess(kept, 'Eft')[0].error).toBeTruthy();
			expect(page).toContain('<h1>Not finished yet');
			expect(bank.issuedSecrets().filter((secret) => page.includes(secret))).toEqual([]);
		});
	});

	test.each(TROUBLES)('a submission that meets %s is not called paid', async (name, trouble) => {
		const reference = `SECRET-SUBMIT-${name.length}`;
		stage.bank.setFaultPolicy((request) =>
			request.path.endsWith('/domestic-payments') ? trouble(request) : undefined,
		);
		expect(await stage.pay(reference)).toMatchObject({ paid: false, reason: expect.any(String) });
		expect(stage.booked(reference)).toEqual([]);
	});

	test('no secret, code, token, key or passphrase is in an execution, the database or a log', async () => {
		const issued = stage.bank.issuedSecrets();
		expect(issued.length).toBeGreaterThan(20);
		expect(await search([...issued, ...stage.secrets])).toEqual([]);
	});

	test('the same search finds a planted token in every one of those places', async () => {
		const planted = stage.bank.connect().oauthTokenData.access_token;
		// n8n logs the names of nodes.
		await stage.output({ ...item({ planted }), name: planted });
		const places = (await search([planted])).map(({ place }) => place);
		expect(new Set(places)).toEqual(new Set(['executions', 'database', 'log', 'event log']));
	});
}
