import { startDataTables, type DataTables } from '../../testkit/dataTables';
import type { RunOptions } from '../../testkit/engine';
import { startFixture, type Fixture } from '../../testkit/fixture';
import { moveClock } from '../../testkit/clock';
import { INSTANT_TRANSFER } from '../eft/samples';
import { locator, SAMPLE } from '../support/fixture';

export const AIRTIME = { method: 'POST', path: '/nb-vas/prepaid/purchase' };
export const TRANSFERS = { method: 'POST', path: '/instant-eft/transfer' };
export const CARRY_ON = { onError: 'continueRegularOutput' } as const;
export const MINUTE_MS = 60_000;

export interface Office extends Fixture {
	tables: DataTables;
	/** Moves the clock on for the rest of the test. */
	later(ms: number): void;
}

/** For each test: a practice bank, an engine, and a credential with an unused register. */
export function useRegister(): Office {
	const office = {} as Office;
	let waysBack: Array<() => void> = [];
	beforeEach(async () => {
		Object.assign(office, await startFixture(), { tables: await startDataTables() });
		Object.assign(office.engine.credentials.nedbankApi, office.tables.fields);
		office.later = (ms) => void waysBack.unshift(moveClock(ms));
	});
	afterEach(async () => {
		for (const moveBack of waysBack) moveBack();
		waysBack = [];
		await office.close();
		await office.tables.close();
	});
	return office;
}

type Settings = Partial<RunOptions>;

function sheet(references: string[], node: string, fields: object, settings: Settings): RunOptions {
	return {
		node,
		items: references.map((reference) => ({ reference })),
		...settings,
		parameters: { ...fields, uniqueReference: '={{ $json.reference }}', ...settings.parameters },
	};
}

/** The bank would book a repeat of this as new, so only the register stands in its way. */
export async function buy({ engine }: Fixture, references: string[], settings: Settings = {}) {
	const fields = {
		resource: 'prepaid',
		operation: 'buyAirtime',
		productId: locator(SAMPLE.products.airtime.id),
		mobileNumber: '0821234567',
		amount: '20',
	};
	return await engine.run(sheet(references, 'nedbankWallet', fields, settings));
}

export async function transfer({ engine }: Fixture, references: string[], settings: Settings = {}) {
	const fields = { resource: 'transfer', operation: 'create', ...INSTANT_TRANSFER };
	return await engine.run(sheet(references, 'nedbankEft', fields, settings));
}

export async function ask({ engine }: Fixture, operation: string, fields = {}) {
	const parameters = { resource: 'register', operation, ...fields };
	return await engine.run({ node: 'nedbankPayments', parameters, workflowId: 'office' });
}

export async function listed(fixture: Fixture, fields = {}) {
	const { items, error } = await ask(fixture, 'getAll', { returnAll: true, ...fields });
	if (error) throw error;
	return items;
}

export function booked({ bank }: Fixture): string[] {
	return bank.ledger.map(({ reference }) => reference).sort();
}

export function numbered(prefix: string, count: number): string[] {
	return Array.from({ length: count }, (_row, at) => `${prefix}-${1000 + at}`);
}

/** Buys once, and loses the bank's answer. */
export async function leaveUnknown(fixture: Fixture, reference: string, drop: 'before' | 'after') {
	fixture.bank.fault({ match: AIRTIME, drop });
	const { error } = await buy(fixture, [reference]);
	expect(error?.context).toMatchObject({ outcome: 'unknown' });
}

/** Something to wait for, and the way to end the wait. */
export function gate() {
	let open: () => void;
	const opened = new Promise<void>((resolve) => (open = resolve));
	return { opened, open };
}
