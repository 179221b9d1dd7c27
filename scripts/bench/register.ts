import { randomUUID } from 'node:crypto';
import { SAMPLE } from '../../practice-bank';
import { appCredential } from '../../testkit/credentials';
import { registerFields } from '../../testkit/dataTables/apiKey';
import { locator } from '../../testkit/engine/workflow';
import { startPostgres } from '../../testkit/n8n/databases';
import { expectDone, type Figure } from './figures';
import { pageOpener, usualTime } from './registerSingles';
import { bareCalls, fill } from './registerTable';
import { probe, withRig, type Rig, type Run, type Step } from './rig';
import { startTimingRelay } from './timingRelay';

const FROM = SAMPLE.businessAccounts.operating;
const PAYEE = { name: 'Karoo Farm Supplies', branchCode: '051001', number: '10012345678' };

function tag(): string {
	return randomUUID().slice(0, 8);
}

function secondsOf(run: Run, count: number): number {
	expectDone([run], count);
	const sent = Object.entries(run.counts.byRoute).find(([route]) =>
		route.endsWith('/transfer'),
	)?.[1];
	if (sent !== count) throw new Error(`The bank was sent ${sent} transfers in place of ${count}`);
	return run.seconds;
}

/** Gives the way to run them, under new references each time. */
async function transferring(
	rig: Rig,
	count: number,
	register: object,
): Promise<() => Promise<Run>> {
	const data = { ...appCredential(rig.bank, ''), ...register };
	const { id, name } = await rig.n8n.api.createCredential('nedbankApi', data);
	const step: Step = {
		type: 'n8n-nodes-nedbank.nedbankEft',
		typeVersion: 1.1,
		credentials: { nedbankApi: { id, name } },
		parameters: {
			resource: 'transfer',
			operation: 'create',
			fromAccountNumber: FROM.number,
			fromAccountHolder: FROM.name,
			amount: '10',
			payeeName: PAYEE.name,
			payeeBranchCode: locator(PAYEE.branchCode),
			payeeAccountNumber: PAYEE.number,
			uniqueReference: `=${tag()}-{{ $execution.id }}-{{ $json.row }}`,
		},
	};
	return await rig.workflow(probe('rows', { count }), step, probe('tally'));
}

async function transfers(rig: Rig, count: number, register: object): Promise<Run> {
	return await (
		await transferring(rig, count, register)
	)();
}

/** What a person waits for: one transfer, and one payment page. */
async function singles(rig: Rig, register: object): Promise<Record<'transfer' | 'page', number>> {
	const [one, open] = [await transferring(rig, 1, register), await pageOpener(rig, register)];
	return {
		transfer: await usualTime(async () => secondsOf(await one(), 1)),
		page: await usualTime(open),
	};
}

/** Fed many items, the HTTP Request node sends them all at once. Its paging goes one at a time. */
async function httpTransfers(rig: Rig, count: number): Promise<Run> {
	const { baseUrl, clientId: client_id, clientSecret: client_secret } = rig.bank;
	const form = { grant_type: 'client_credentials', scope: 'payments', client_id, client_secret };
	const signIn = { method: 'POST', body: new URLSearchParams(form) };
	const signedIn = await fetch(`${baseUrl}/nboauth/oauth20/token`, signIn);
	const { access_token: token } = (await signedIn.json()) as Record<string, string>;
	const headers = {
		Authorization: `Bearer ${token}`,
		'x-ibm-client-id': client_id,
		'x-ibm-client-secret': client_secret,
		'x-fapi-financial-id': 'OB/2017/001',
		'x-fapi-interaction-id': randomUUID(),
		'x-jws-signature': '1',
	};
	const body = {
		DebtorAccount: { AccountNumber: FROM.number, AccountHolder: FROM.name },
		CreditorAccount: {
			BankCode: PAYEE.branchCode,
			AccountNumber: PAYEE.number,
			AccountHolder: PAYEE.name,
		},
		TransactionAmount: { Amount: '10.00', Currency: 'ZAR' },
		ChannelIndicator: 'Mobile',
	};
	const reference = `=${tag()}-{{ $pageCount }}`;
	const parameters = [
		{ type: 'headers', name: 'x-idempotency-key', value: `=${Date.now()}{{ $pageCount }}` },
		{ type: 'body', name: 'Reference', value: reference },
		{ type: 'body', name: 'Description', value: reference },
	];
	const pagination = { parameters: { parameters }, limitPagesFetched: true, maxRequests: count };
	const step: Step = {
		type: 'n8n-nodes-base.httpRequest',
		typeVersion: 4.2,
		parameters: {
			method: 'POST',
			url: `${baseUrl}/v1/instant-eft/transfer`,
			sendHeaders: true,
			specifyHeaders: 'json',
			jsonHeaders: JSON.stringify(headers),
			sendBody: true,
			specifyBody: 'json',
			jsonBody: JSON.stringify(body),
			options: { pagination: { pagination } },
		},
	};
	return await (
		await rig.workflow(step, probe('tally'))
	)();
}

export async function benchRegister(rig: Rig, count = 2000, rows = 100_000): Promise<Figure[]> {
	await rig.control('settings', { latencyMs: 0 });
	await rig.control('balance', { accountId: FROM.id, cents: 1e12 });
	const fields = await registerFields(rig.n8n.api);
	const using = (registerName: string): object => ({ ...fields, registerName });
	const twice = async (run: () => Promise<Run>): Promise<number> =>
		(secondsOf(await run(), count) + secondsOf(await run(), count)) / 2;
	const fullName = `Full ${tag()}`;
	await transfers(rig, 100, using(fullName));
	await httpTransfers(rig, 100);

	// n8n weighs all its data tables at each write, so the empty register is timed before the filling.
	const http = await twice(async () => await httpTransfers(rig, count));
	const empty = await twice(async () => await transfers(rig, count, using(`Empty ${tag()}`)));
	const emptyName = `Empty ${tag()}`;
	const alone = await singles(rig, using(emptyName));
	const bareAlone = await bareCalls(fields, emptyName);
	await fill(fields, fullName, rows);
	const crowded = await singles(rig, using(fullName));
	const bareCrowded = await bareCalls(fields, fullName);
	const full = await twice(async () => await transfers(rig, count, using(fullName)));
	const relay = await startTimingRelay(fields.registerUrl);
	const relayed = await transfers(rig, count, {
		...using(fullName),
		registerUrl: relay.url,
	}).finally(relay.close);

	const database = rig.n8n.env.DB_TYPE ? 'PostgreSQL' : 'SQLite';
	const withRows = `with ${rows.toLocaleString('en')} rows in the register on ${database}`;
	const work = `${count.toLocaleString('en')} transfers ${withRows}`;
	const single = (name: string, part: keyof typeof alone): Figure[] => {
		const beside = (seconds: number, most: number): Omit<Figure, 'work'> => ({
			measured: `${(crowded[part] / seconds).toFixed(2)}× (${Math.round(crowded[part] * 1000)} ms against ${Math.round(seconds * 1000)} ms)`,
			target: `At most ${most}×`,
			met: crowded[part] / seconds <= most,
		});
		return [
			{ work: `${name} ${withRows}, against an empty one`, ...beside(alone[part], 1.5) },
			{
				work: "The same, against n8n's floor: an empty one, and what those rows add to bare calls",
				...beside(alone[part] + bareCrowded[part] - bareAlone[part], 1.25),
			},
		];
	};
	const against = (rival: string, seconds: number): Figure => ({
		work: `${work}, against ${rival}`,
		measured: `${(full / seconds).toFixed(1)}× (${full.toFixed(1)} s against ${seconds.toFixed(1)} s)`,
		target: 'At most 2×',
		met: full / seconds <= 2,
	});
	return [
		against('an empty one', empty),
		against('the HTTP Request node, one at a time', http),
		...single('One transfer', 'transfer'),
		...single('Opening one page', 'page'),
		{
			work: `${work}: time in n8n's data tables`,
			measured: `Of ${secondsOf(relayed, count).toFixed(1)} s: ${relay.summary()}`,
		},
	];
}

export async function benchRegisterOnPostgres(
	tarball: string,
	count?: number,
	rows?: number,
): Promise<Figure[]> {
	const postgres = await startPostgres();
	try {
		return await withRig(
			tarball,
			async (rig) => await benchRegister(rig, count, rows),
			postgres.env,
		);
	} finally {
		await postgres.stop();
	}
}
