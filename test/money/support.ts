import { PRODUCTS } from '../../practice-bank';
import { moveClock, TWO_DAYS_MS } from '../../testkit/clock';
import { SheetRunner } from '../../testkit/money/SheetRunner';
import { MONEY_OPERATIONS } from '../../testkit/money/operations';
import { Audit } from '../../testkit/money/audit';

const PATIENCE_MS = 300_000;

export const ON_ERROR = ['stopWorkflow', 'continueRegularOutput', 'continueErrorOutput'];
export const TO_ERROR_OUTPUT = { onError: 'continueErrorOutput' };
export const RETRY = { retryOnFail: true, maxTries: 3 };
/** Asks for no wait, which spares the tests the transport's back-off. */
export const BUSY = { status: 503, headers: { 'Retry-After': '0' } };

export const links = (operation) => operation.makesLink !== undefined;
export const direct = (operation) => !links(operation);
export const named =
	(...names) =>
	(operation) =>
		names.includes(operation.name);

/**
 * Gives the way to declare one test for each money operation. They run side by side, each in a
 * fixture of its own. A function that a scenario returns runs two days later, after a restart.
 */
export function useSheetRunners() {
	const runners = new Map();
	afterAll(async () => {
		for (const runner of runners.values()) await runner.fixture.close();
	});

	async function tidyRunner(operation) {
		if (!runners.has(operation)) runners.set(operation, await SheetRunner.open(operation));
		const runner = runners.get(operation);
		const { bank, engine } = runner.fixture;
		bank.clearFaults();
		bank.clearRequests();
		Object.assign(bank.settings, { subscribedProducts: [...PRODUCTS], autoApproveWallet: true });
		engine.credentials.nedbankApi.clientSecret = bank.clientSecret;
		return runner;
	}

	return function forEachOperation(name, scenario, isWanted = undefined) {
		const operations = isWanted ? MONEY_OPERATIONS.filter(isWanted) : MONEY_OPERATIONS;
		describe(name, () => {
			let ends;
			beforeAll(async () => {
				const today = await Promise.allSettled(
					operations.map(async (operation) => await scenario(await tidyRunner(operation))),
				);
				const moveBack = moveClock(TWO_DAYS_MS);
				ends = await Promise.allSettled(
					today.map(async (end, at) => {
						if (end.status === 'rejected') throw end.reason;
						if (!end.value) return;
						await runners.get(operations[at]).fixture.engine.restart();
						await end.value();
					}),
				);
				moveBack();
			}, PATIENCE_MS);
			test.each(operations.map((operation, at) => [operation.name, at]))('%s', (_name, at) => {
				if (ends[at].status === 'rejected') throw ends[at].reason;
			});
		});
	};
}

/** Matches the request that books. */
export function booking({ operation }) {
	return { method: 'POST', path: operation.books };
}

/** Matches the node's own last request: the one that books, or the one that makes the link. */
export function sending({ operation }) {
	return { method: 'POST', path: operation.makesLink ?? operation.books };
}

export function requestsTo(runner, { method, path }) {
	return runner.fixture.bank.requests.filter((one) => one.method === method && path.test(one.path));
}

/** Fails the first `times` tries of the rows at `positions`, in the order that the bank meets them. */
export function failRows(runner, { method, path }, positions, fault, times = 1) {
	const tries = new Map();
	runner.fixture.bank.setFaultPolicy((request) => {
		if (request.method !== method || !path.test(request.path)) return undefined;
		const row = request.path + request.body;
		tries.set(row, (tries.get(row) ?? 0) + 1);
		const isAimedAt = positions.includes([...tries.keys()].indexOf(row));
		return isAimedAt && tries.get(row) <= times ? fault : undefined;
	});
}

/** Sends, and fails the test if anything is booked twice or any report disagrees with the ledger. */
export async function sendTruthfully(runner, rows, settings = {}) {
	const sent = await runner.send(rows, settings);
	const bookings = await runner.bookings(rows);
	const audit = new Audit();
	audit.check(JSON.stringify(settings), rows, bookings, sent.reports);
	expect(audit.examples).toEqual([]);
	return { ...sent, bookings, outcomes: [...new Set(sent.reports.map((one) => one.outcome))] };
}

/** Sends one row that the bank books while every answer to it is lost. */
export async function leaveInDoubt(runner, afterBooking = true) {
	const rows = await runner.rows(1);
	runner.fixture.bank.fault({ match: booking(runner), ...BUSY, afterBooking, times: 9 });
	const { outcomes, error } = await sendTruthfully(runner, rows);
	runner.fixture.bank.clearFaults();
	runner.fixture.bank.clearRequests();
	return { rows, outcomes, error };
}
