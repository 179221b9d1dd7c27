import type { Controls } from '../controls';
import type { Account } from '../core/account';
import type { Bank } from '../core/bank';
import type { LedgerEntry } from '../core/ledger';
import { invalid } from '../core/refusal';
import { digits, oneOf } from '../core/rules';
import { returnable } from '../files/import';
import { empty, route, type Access, type Call, type Route } from '../http/route';
import { formatRand, html, type Markup } from './layout';

const PAGE: Access = { host: 'root' };
const MOST_OFFERED = 500;

function returnForm(payments: LedgerEntry[]): Markup {
	if (!payments.length) return html`<p>No payment has been made that could come back.</p>`;
	const options = payments.map(
		({ id, to, amount, description }) =>
			html`<option value="${id}">${formatRand(amount)} to ${to}: ${description}</option>`,
	);
	return html`<form method="post" action="/home/return">
		<label
			>Payment
			<select name="id">
				${options}
			</select></label
		>
		<button>Return payment</button>
	</form>`;
}

/** What a business does in online banking, without the API. */
export function fileForms(bank: Bank, accounts: Account[]): Markup {
	const statements = accounts
		.filter(({ kind }) => kind === 'business' || kind === 'personal')
		.map(
			({ name, number }) =>
				html`<li><a href="/home/statement?account=${number}">${name}, ${number}</a></li>`,
		);
	return html`<h2>Import batch payments</h2>
		<form method="post" action="/home/import" enctype="multipart/form-data">
			<label>Import file <input name="file" type="file" required /></label>
			<label>First rows to skip <input name="skipRows" type="number" min="0" value="0" /></label>
			<label
				>Debit
				<select name="debit">
					<option value="singly">Each payment singly</option>
					<option value="oneSum">As one sum</option>
				</select></label
			>
			<button>Import and authorise</button>
		</form>
		<h2>Return a payment</h2>
		${returnForm(returnable(bank).slice(-MOST_OFFERED).reverse())}
		<h2>Statements as CSV</h2>
		<ul>
			${statements}
		</ul>`;
}

async function upload(call: Call): Promise<FormData> {
	const headers = { 'content-type': call.header('content-type') };
	return await new Response(new Uint8Array(call.rawBody), { headers }).formData().catch(() => {
		throw invalid('The form', 'must bring a file');
	});
}

export function fileRoutes(controls: Controls): Route[] {
	return [
		route('POST /home/import', PAGE, async (call) => {
			const form = await upload(call);
			const file = form.get('file') ?? '';
			controls.importFile(typeof file === 'string' ? file : await file.text(), {
				debit: oneOf('singly', 'oneSum')(form.get('debit'), 'Debit'),
				skipRows: Number(digits(form.get('skipRows') || '0', 'First rows to skip')),
			});
			return empty(303, { location: '/' });
		}),
		route('POST /home/return', PAGE, (call) => {
			controls.returnPayment(call.form().get('id') ?? '');
			return empty(303, { location: '/' });
		}),
		route('GET /home/statement', PAGE, (call) => {
			const account = digits(call.query.get('account'), 'account');
			const headers = {
				'content-type': 'text/csv; charset=utf-8',
				'content-disposition': `attachment; filename="practice-statement-${account}.csv"`,
			};
			return { status: 200, headers, body: controls.statementCsv(account) };
		}),
	];
}
