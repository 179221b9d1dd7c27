import { SAMPLE } from '../../practice-bank';
import type { LoggedRequest } from '../../practice-bank/http/traffic';
import { startDataTables, type DataTables } from '../../testkit/dataTables';
import { locator, type Engine } from '../../testkit/engine';
import { startFixture, type Fixture } from '../../testkit/fixture';
import type { Place } from './places';

/** Next year, as some dates may not have passed. */
export const YEAR = new Date().getUTCFullYear() + 1;

/** Good values for the fields that are not being tried. No row of a test expects one of them. */
const FILLER: Record<string, string> = {
	amount: '4000',
	points: '4000',
	currency: 'EUR',
	branchCode: '632005',
	payeeBranchCode: '632005',
	accountNumber: '4000000004',
	payeeAccountNumber: '4000000004',
	fromAccountNumber: '1009000675',
	payeeIban: 'DE89370400440532013000',
	payeeBic: 'DEUTDEFF',
	mobileNumber: '0820000066',
	idNumber: '0001010000089',
	from: `${YEAR}-01-15`,
	to: `${YEAR}-12-15`,
	startDate: `${YEAR}-01-15`,
	paymentDate: `${YEAR}-01-15`,
	holdUntil: `${YEAR}-01-15`,
	walletId: '55',
	qrCode: 'SAMPLE-QR-MARKET-STALL',
	productId: SAMPLE.products.airtime.id,
	returnUrl: 'http://127.0.0.1/thanks',
	uniqueReference: '={{ $json.reference }}',
};
/** Options that count only beside another. */
const BESIDE: Record<string, object> = {
	payerBranchCode: { payerAccountNumber: '4000000004' },
	payerName: { payerAccountNumber: '4000000004' },
};
const NO_REGISTER = { registerUrl: '', registerApiKey: '' };
const FILE = { data: { data: btoa('<payments/>'), mimeType: 'text/xml' } };

/** Every value in a request: path segments, the query and the body at any depth. */
function leaves(value: unknown): unknown[] {
	return value && typeof value === 'object' ? Object.values(value).flatMap(leaves) : [value];
}

export function valuesIn(requests: LoggedRequest[]) {
	return requests.flatMap(({ path, query, body }) =>
		leaves([path.split('/'), query, body.startsWith('{') ? JSON.parse(body) : null]),
	);
}

interface Trial {
	options?: object;
	expression?: string;
	engine?: Engine;
	onError?: 'stopWorkflow' | 'continueErrorOutput';
}

/** Runs an operation over a sheet's column, which one field reads by an expression. */
export class Sheet {
	fixture!: Fixture;
	private tables!: DataTables;
	private ticket = '';
	private rows = 0;

	async open() {
		this.fixture = await startFixture({ autoApproveWallet: true });
		const { items } = await this.fixture.engine.run({
			node: 'nedbankWallet',
			parameters: { ...FILLER, resource: 'payment', operation: 'withdraw', approval: 'request' },
			items: [{ reference: 'TICKET' }],
		});
		this.ticket = String(items[0].ticket);
		this.tables = await startDataTables();
		// A practice file would name another paying account than the one that is typed.
		this.fixture.engine.credentials.nedbankApi.practice = false;
	}

	async close() {
		await this.fixture.close();
		await this.tables.close();
	}

	async run(place: Place, cells: unknown[], trial: Trial = {}) {
		const { bank } = this.fixture;
		const { engine = this.fixture.engine, onError = 'continueErrorOutput' } = trial;
		const product = place.node === 'nedbankRewards' ? 'rewards' : 'accounts';
		if (this.fixture.engine.credentials.nedbankOAuth2Api.product !== product)
			this.fixture.signIn(product);
		const needsRegister = ['register', 'paymentPage', 'payee', 'paymentRun'].includes(
			place.chosen.resource,
		);
		Object.assign(engine.credentials.nedbankApi, needsRegister ? this.tables.fields : NO_REGISTER);
		const before = bank.requests.length;
		const result = await engine.run({
			node: place.node,
			typeVersion: place.typeVersion,
			parameters: this.parameters(place, trial),
			items: cells.map((cell) => ({
				json: { cell, reference: `ROW-${++this.rows}` },
				binary: FILE,
			})),
			onError,
		});
		const requests = bank.requests.slice(before).filter(({ path }) => !path.includes('/nboauth/'));
		return { ...result, requests };
	}

	/** For each cell, the values that go to the bank. */
	async sent(place: Place, cells: unknown[], trial: Trial = {}) {
		if (place.chosen.resource === 'importFile') {
			const { output } = await this.run(place, cells, trial);
			const lines = Buffer.from(output[0].binary.data.data, 'base64').toString().trim();
			return lines.split('\r\n').map((line) => line.split(','));
		}
		// A page keeps the request that goes to the bank when Pay is pressed.
		if (place.chosen.resource === 'paymentPage') {
			await this.run(place, cells, trial);
			return cells.map((_cell, at) => {
				const reference = `ROW-${this.rows - cells.length + at + 1}`;
				return leaves(
					JSON.parse(this.tables.rows.find((row) => row.uniqueReference === reference).extra),
				);
			});
		}
		// Dry Run shows the body, but not the path, nor the approval that holds a withdrawal's amount.
		const isInBody = !/Id$|Code$/.test(place.field.name) && place.chosen.operation !== 'withdraw';
		if (place.movesMoney && (isInBody || /BranchCode$/.test(place.field.name))) {
			const run = await this.run(place, cells, { ...trial, options: { dryRun: true } });
			expect(run.error ?? run.errorItems).toEqual([]);
			return run.items.map(({ request }) => leaves(request));
		}
		const sent = [];
		for (const cell of cells) sent.push(valuesIn((await this.run(place, [cell], trial)).requests));
		return sent;
	}

	private parameters({ form, field, isOption, chosen }: Place, trial: Trial) {
		const isBusiness = chosen.authentication === 'business' || chosen.resource === 'statement';
		const accountId = isBusiness ? '1009427726' : SAMPLE.accounts.savings.id;
		const filler: Record<string, string> = { ...FILLER, accountId, ticket: this.ticket };
		const wrap = (type: string, value: string) =>
			type === 'resourceLocator' ? locator(value) : value;
		const filled = form
			.filter((one) => one.name in filler || (one.required && (one.default === '' || one.modes)))
			.map(({ name, type }) => [name, wrap(type, filler[name] ?? '7')]);
		const tried = { [field.name]: wrap(field.type, trial.expression ?? '={{ $json.cell }}') };
		return {
			...Object.fromEntries(filled),
			...chosen,
			...(!isOption && tried),
			options: {
				...(chosen.showAll && { showAll: true }),
				...BESIDE[field.name],
				...trial.options,
				...(isOption && tried),
			},
		};
	}
}
