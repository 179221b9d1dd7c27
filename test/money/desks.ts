import { PRODUCTS } from '../../practice-bank';
import { moveClock, TWO_DAYS_MS } from '../../scripts/practice/clock';
import { Desk } from '../../scripts/practice/moneyDesk';
import { MONEY_OPERATIONS } from '../../scripts/practice/moneyOperations';
import { Audit } from '../../scripts/soak/audit';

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
 * world of its own. A function that a scenario returns runs two days later, after a restart.
 */
export function useDesks() {
	const desks = new Map();
	afterAll(async () => {
		for (const desk of desks.values()) await desk.world.close();
	});

	async function tidyDesk(operation) {
		if (!desks.has(operation)) desks.set(operation, await Desk.open(operation));
		const desk = desks.get(operation);
		const { bank, engine } = desk.world;
		bank.clearFaults();
		bank.clearRequests();
		Object.assign(bank.settings, { subscribedProducts: [...PRODUCTS], autoApproveWallet: true });
		engine.credentials.nedbankApi.clientSecret = bank.clientSecret;
		return desk;
	}

	return function forEachOperation(name, scenario, isWanted = undefined) {
		const operations = isWanted ? MONEY_OPERATIONS.filter(isWanted) : MONEY_OPERATIONS;
		describe(name, () => {
			let ends;
			beforeAll(async () => {
				const today = await Promise.allSettled(
					operations.map(async (operation) => await scenario(await tidyDesk(operation))),
				);
				const moveBack = moveClock(TWO_DAYS_MS);
				ends = await Promise.allSettled(
					today.map(async (end, at) => {
						if (end.status === 'rejected') throw end.reason;
						if (!end.value) return;
						await desks.get(operations[at]).world.engine.restart();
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

export function requestsTo(desk, { method, path }) {
	return desk.world.bank.requests.filter((one) => one.method === method && path.test(one.path));
}

/** Fails the first `times` tries of the rows at `positions`, in the order that the bank meets them. */
export function failRows(desk, { method, path }, positions, fault, times = 1) {
	const tries = new Map();
	desk.world.bank.setFaultPolicy((request) => {
		if (request.method !== method || !path.test(request.path)) return undefined;
		const row = request.path + request.body;
		tries.set(row, (tries.get(row) ?? 0) + 1);
		const isAimedAt = positions.includes([...tries.keys()].indexOf(row));
		return isAimedAt && tries.get(row) <= times ? fault : undefined;
	});
}

/** Sends, and fails the test if anything is booked twice or any report disagrees with the ledger. */
export async function sendTruthfully(desk, rows, settings = {}) {
	const sent = await desk.send(rows, settings);
	const bookings = await desk.bookings(rows);
	const audit = new Audit();
	audit.check(JSON.stringify(settings), rows, bookings, sent.reports);
	expect(audit.examples).toEqual([]);
	return { ...sent, bookings, outcomes: [...new Set(sent.reports.map((one) => one.outcome))] };
}

/** Sends one row that the bank books while every answer to it is lost. */
export async function leaveInDoubt(desk, afterBooking = true) {
	const rows = await desk.rows(1);
	desk.world.bank.fault({ match: booking(desk), ...BUSY, afterBooking, times: 9 });
	const { outcomes, error } = await sendTruthfully(desk, rows);
	desk.world.bank.clearFaults();
	desk.world.bank.clearRequests();
	return { rows, outcomes, error };
}
