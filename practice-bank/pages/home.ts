import type { Controls, PendingApproval } from '../controls';
import type { Account } from '../core/account';
import type { Bank } from '../core/bank';
import type { LedgerEntry } from '../core/ledger';
import { found } from '../core/refusal';
import { amountText, text } from '../core/rules';
import { toCents, toDecimal } from '../core/values';
import { empty, route, type Access, type Reply, type Route } from '../http/route';
import type { Fault, Traffic } from '../http/traffic';
import { fileForms } from './files';
import { DECISION_BUTTONS, formatRand, html, page, type Markup } from './layout';

const PAGE: Access = { host: 'root' };
const ROWS_SHOWN = 50;

const FAULTS = new Map<string, Fault>([
	['Answer 503 Service Unavailable', { status: 503 }],
	['Answer with an HTML error page', { html: true }],
	['Answer 429 Too Many Requests', { status: 429, headers: { 'retry-after': '2' } }],
	['Take five seconds to answer', { stallMs: 5000 }],
	['Carry out the request, then drop the reply', { drop: 'after' }],
]);

type Cell = string | Markup;

function table(headings: string[], rows: Cell[][], whenEmpty = ''): Markup {
	if (!rows.length) return html`<p>${whenEmpty}</p>`;
	return html`<div class="table">
		<table>
			<tr>
				${headings.map((heading) => html`<th>${heading}</th>`)}
			</tr>
			${rows.map(
				(row) =>
					html`<tr>
						${row.map((cell) => html`<td>${cell}</td>`)}
					</tr>`,
			)}
		</table>
	</div>`;
}

function accountRow({ name, kind, number, balance }: Account): Cell[] {
	return [name, kind, number, kind === 'rewards' ? `${balance} points` : formatRand(balance)];
}

function ledgerRow({ bookedAt, kind, from, to, reference, amount, currency }: LedgerEntry): Cell[] {
	const other = kind.startsWith('reward') ? `${amount} points` : `${currency} ${toDecimal(amount)}`;
	const time = new Date(bookedAt).toLocaleString('en-ZA', { timeZone: 'Africa/Johannesburg' });
	return [time, kind, from, to, reference, currency === 'ZAR' ? formatRand(amount) : other];
}

function approvalRow({ kind, description, url }: PendingApproval): Cell[] {
	if (!url) return [description, 'Open the link from your workflow'];
	if (kind !== 'wallet') return [description, html`<a href="${url}">Open</a>`];
	return [
		description,
		html`<form method="post" action="/home/decide">
			<input type="hidden" name="url" value="${url}" />${DECISION_BUTTONS}
		</form>`,
	];
}

function receiveForm(accounts: Account[]): Markup {
	const options = accounts
		.filter(({ kind }) => kind !== 'rewards')
		.map(({ id, name }) => html`<option value="${id}">${name}</option>`);
	return html`<form method="post" action="/home/receive">
		<label
			>Account
			<select name="account">
				${options}
			</select></label
		>
		<label
			>Amount in rand
			<input name="amount" type="number" min="0.01" step="0.01" value="1250.50" required
		/></label>
		<label>Reference <input name="reference" value="INV-1001" maxlength="140" required /></label>
		<button>Receive money</button>
	</form>`;
}

function faultForm(traffic: Traffic): Markup {
	if (traffic.faults.length || traffic.policy) {
		return html`<form method="post" action="/home/faults-off">
			<p role="alert">A fault is on.</p>
			<button>Switch off</button>
		</form>`;
	}
	return html`<form method="post" action="/home/fault">
		<label
			>On every call except those for tokens
			<select name="fault">
				${[...FAULTS.keys()].map((name) => html`<option value="${name}">${name}</option>`)}
			</select></label
		>
		<button>Switch on</button>
	</form>`;
}

function home(bank: Bank, controls: Controls, traffic: Traffic): Reply {
	const accounts = [...new Set(bank.accounts.values())].slice(0, ROWS_SHOWN);
	const latest = <T>(rows: T[]): T[] => rows.slice(-ROWS_SHOWN).reverse();
	return page(
		'Practice Bank',
		html`<p>
				Base URL: <code>${bank.baseUrl}</code><br />Business base URL:
				<code>${bank.businessBaseUrl}</code>
			</p>
			<h2>Waiting approvals</h2>
			${table(['Request', 'Answer'], latest(controls.pendingApprovals()).map(approvalRow), 'Nothing is waiting. Reload to check again.')}
			<h2>Accounts</h2>
			${table(['Name', 'Kind', 'Number', 'Balance'], accounts.map(accountRow))}
			<h2>Ledger</h2>
			${table(['Time', 'Kind', 'From', 'To', 'Reference', 'Amount'], latest(bank.ledger).map(ledgerRow), 'No money has moved yet.')}
			<h2>Receive money</h2>
			${receiveForm(accounts)} ${fileForms(bank, accounts)}
			<h2>Faults</h2>
			${faultForm(traffic)}`,
	);
}

export function homeRoutes(bank: Bank, controls: Controls, traffic: Traffic): Route[] {
	const action = (name: string, act: (fields: Record<string, string>) => unknown): Route =>
		route(`POST /home/${name}`, PAGE, async (call) => {
			await act(Object.fromEntries(call.form()));
			return empty(303, { location: '/' });
		});
	return [
		route('GET /', PAGE, () => home(bank, controls, traffic)),
		action(
			'decide',
			async ({ url, decision }) =>
				await controls[decision === 'approve' ? 'approve' : 'decline'](url),
		),
		action('receive', ({ account, amount, reference }) =>
			controls.receiveMoney(
				account,
				toCents(amountText(amount, 'The amount')),
				text(140)(reference, 'The reference'),
			),
		),
		action('fault', ({ fault }) =>
			controls.fault({
				...found(FAULTS.get(fault), 'Fault'),
				match: { path: /^(?!\/nboauth)/ },
				times: Infinity,
			}),
		),
		action('faults-off', () => controls.clearFaults()),
	];
}
