import type { Controls } from './controls';
import {
	anyNumber,
	anyObject,
	flag,
	listOf,
	object,
	oneOf,
	rule,
	text,
	type Rule,
	type Rules,
} from './core/rules';
import { defaultSettings, type Settings } from './core/settings';
import { json, route, type Access, type Route } from './http/route';
import type { Fault } from './http/traffic';

const ACCESS: Access = { host: 'root', errors: 'gateway' };
const rowCount = rule<number>(
	'a whole number from 0 to 1000000',
	(value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 1e6,
);

/** A setting must be of the same type as its default. */
function ruleLike(value: unknown): Rule<unknown> {
	if (Array.isArray(value)) return listOf(text(2000), 0);
	if (typeof value === 'number') return anyNumber;
	return typeof value === 'boolean' ? flag : text(10_000, 0);
}

const settingRules: Rules = Object.fromEntries(
	Object.entries(defaultSettings()).map(([name, value]) => [name, ruleLike(value)]),
);

/** The controls over HTTP, for a bank that runs in a process of its own. */
export function controlRoutes(controls: Controls): Route[] {
	const get = (name: string, read: () => unknown): Route =>
		route(`GET /practice/${name}`, ACCESS, () => json(read()));
	const post = <T>(name: string, body: Rule<T>, act: (body: T) => unknown): Route =>
		route(`POST /practice/${name}`, ACCESS, async (call) =>
			json((await act(call.rawBody.length ? call.body(body) : body({}, ''))) ?? {}),
		);
	const shownSettings = (): Settings => ({ ...controls.settings, responseSigningKey: undefined });
	const nothing = object({});
	const address = object({ url: text(20_000) });
	const account = { accountId: text() };
	return [
		get('settings', shownSettings),
		get('ledger', () => controls.ledger),
		get('counts', () => controls.requestCounts()),
		get('approvals', () => controls.pendingApprovals()),
		post('settings', object({}, settingRules), (changes) => {
			Object.assign(controls.settings, changes);
			return shownSettings();
		}),
		post('reset-counts', nothing, () => controls.clearRequests()),
		post('seed-transactions', object({ ...account, count: rowCount }), ({ accountId, count }) =>
			controls.seedTransactions(accountId, count),
		),
		post('balance', object({ ...account, cents: anyNumber }), ({ accountId, cents }) =>
			controls.setBalance(accountId, cents),
		),
		post('approve', address, async ({ url }) => ({ redirectUrl: await controls.approve(url) })),
		post('decline', address, async ({ url }) => ({ redirectUrl: await controls.decline(url) })),
		post(
			'connect',
			object({}, { product: oneOf('accounts', 'customers', 'rewards') }),
			({ product }) => controls.connect(product),
		),
		post('expire-tokens', nothing, () => controls.expireTokens()),
		post('advance-clock', object({ ms: anyNumber }), ({ ms }) => controls.advanceClock(ms)),
		post(
			'payment-status',
			object({ id: text(), status: text() }, { notify: flag }),
			async ({ id, status, notify }) => ({
				webhookStatus: await controls.setPaymentStatus(id, status, { notify }),
			}),
		),
		post(
			'import-file',
			object({ file: text(1e7) }, { debit: oneOf('singly', 'oneSum'), skipRows: rowCount }),
			({ file, ...options }) => controls.importFile(file, options),
		),
		post('return-payment', object({ id: text() }), ({ id }) => controls.returnPayment(id)),
		post('statement', object(account, { days: rowCount }), ({ accountId, days }) => ({
			csv: controls.statementCsv(accountId, days),
		})),
		post('fault', anyObject, (fault) => controls.fault(fault as Fault)),
		post('clear-faults', nothing, () => controls.clearFaults()),
	];
}
