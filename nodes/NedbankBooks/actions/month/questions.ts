import type { IDataObject } from 'n8n-workflow';

import { counted, signed } from '../../../shared/report/words';
import { sum } from '../../../shared/values/amount';
import { textAt } from '../../../shared/values/records';
import { quoted } from '../../../shared/values/text';
import { amountText } from '../../../shared/values/writtenAmount';
import { inWords } from '../../../shared/values/writtenDate';
import { likenessOf } from '../statement/coding/likeness';
import { filesRead, type Uploads } from './uploads';
import { formText, listHtml, summaryOf, verdictOf } from './words';
import type { Answers, Month, Outcome } from './work';

/* The page on which a person answers, as the fields of n8n's Form node, and its answers. */

/** What Close needs to read the answers. */
export type Asked = {
	/** What each choice of a dropdown stands for. */
	payers: Array<{ label: string; customer: string | null; invoiceNumber: string | null }>;
	/** The IDs of the lines that each question is about. Its fields are named after the first. */
	questions: Array<{ text: string; ids: string[] }>;
};

/** n8n takes a form of at most 1,000 fields, and a question has up to three. */
const MOST_QUESTIONS = 200;
const NO_ANSWER = 'Leave it open';

function textOf({ line }: Outcome): string {
	return line.description ?? line.reference ?? 'No text';
}

/** n8n rewrites angle brackets in a label, and a browser its spaces. */
function asLabel(text: string): string {
	return text.replace(/[<>\s]+/g, ' ').trim();
}

function payersOf({ invoices }: Month): Asked['payers'] {
	const customers = [...new Set(invoices.flatMap(({ customer }) => customer ?? []))];
	return [
		...invoices.map(({ number, customer, owed, currency }) => ({
			label: asLabel(
				[number, customer, amountText(owed / 100, currency)].filter(Boolean).join(', '),
			),
			customer,
			invoiceNumber: number,
		})),
		...customers
			.sort((a, b) => a.localeCompare(b))
			.map((customer) => ({ label: asLabel(customer), customer, invoiceNumber: null })),
	];
}

/** The invoices that may be meant come first, and then every customer. */
function choicesFor(doubt: IDataObject, payers: Asked['payers']): string[] {
	const candidates = new Set([doubt.candidates].flat());
	const likely = payers.filter(
		({ invoiceNumber }) => invoiceNumber && candidates.has(invoiceNumber),
	);
	const theirs = payers.filter(({ customer }) => customer && customer === doubt.customer);
	const others = payers.filter(({ customer, invoiceNumber }) => !invoiceNumber || !customer);
	return [...new Set([...likely, ...theirs, ...others].map(({ label }) => label)), NO_ANSWER];
}

/** Each doubtful receipt alone, and then the other lines, with those that are alike together. */
function questionsOf({ outcomes }: Month): Outcome[][] {
	const groups = new Map<unknown, Outcome[]>();
	for (const one of outcomes.filter(({ result }) => result === 'open')) {
		const [{ words, detail }, { currency, amount }] = [likenessOf(one.line), one.line];
		const key = words && !one.doubt ? `${currency} ${Math.sign(amount)} ${words}/${detail}` : one;
		if (!groups.get(key)?.push(one)) groups.set(key, [one]);
	}
	const sized = [...groups.values()].map((group) => ({ group, size: Math.abs(totalOf(group)) }));
	return sized
		.sort((a, b) => Number(!a.group[0].doubt) - Number(!b.group[0].doubt) || b.size - a.size)
		.map(({ group }) => group);
}

function totalOf(group: Outcome[]): number {
	return sum(group.map(({ line }) => line.amount));
}

function html(content: string): IDataObject {
	return { fieldType: 'html', html: content };
}

function fieldsFor(group: Outcome[], payers: Asked['payers']): IDataObject[] {
	const [{ line, doubt, reason, suggestedAccount }] = group;
	const [text, amount] = [textOf(group[0]), signed(totalOf(group), line.currency)];
	const when = group.length > 1 ? `in ${group.length} lines like this` : `on ${inWords(line.date)}`;
	const about = html(
		`<h4>${formText(text)}</h4><p><b>${amount}</b> ${when}. ${formText(reason)}</p>`,
	);
	const account = {
		fieldType: 'text',
		fieldName: `account ${line.id}`,
		fieldLabel: doubt ? 'Or, if no customer did, its account code' : 'Account code',
		placeholder: suggestedAccount ? asLabel(`e.g. ${suggestedAccount}`) : '',
	};
	if (!doubt) return [about, account];
	const fieldOptions = { values: choicesFor(doubt, payers).map((option) => ({ option })) };
	const fieldName = `payer ${line.id}`;
	return [
		about,
		{ fieldType: 'dropdown', fieldName, fieldLabel: 'Who paid it?', fieldOptions },
		account,
	];
}

export function pageOf(
	month: Month,
	uploads: Uploads,
	notes: string[],
): { formFields: string; asked: Asked } {
	const [all, payers] = [questionsOf(month), payersOf(month)];
	const shown = all.slice(0, MOST_QUESTIONS);
	const later = counted(all.length - shown.length, 'smaller question');
	const top = [
		`<p>${formText(summaryOf(month))}</p>`,
		`<p>${formText(filesRead(uploads))}</p>`,
		listHtml('Check this first', notes),
		listHtml('The cash book', month.reconciliations.map(verdictOf)),
		all.length > 0 &&
			'<h3>Questions</h3><p>Answer what you can. Each answer is remembered for the months to come.</p>',
		all.length > shown.length &&
			`<p>To get ${later} too, upload the same files again afterwards.</p>`,
	];
	const fields = [
		html(top.filter(Boolean).join('')),
		...shown.flatMap((one) => fieldsFor(one, payers)),
	];
	const questions = shown.map((group) => ({
		text: textOf(group[0]),
		ids: group.map(({ line }) => line.id),
	}));
	// The Form node puts this text in place with `replace`, to which a dollar sign is a command.
	return {
		formFields: JSON.stringify(fields).replaceAll('$', '\\u0024'),
		asked: { payers, questions },
	};
}

/** An answer that cannot be followed leaves its line open, and `note` is told why. */
export function answersIn(form: IDataObject, asked: Asked, note: (text: string) => void): Answers {
	const answers: Answers = { payers: new Map(), accounts: new Map() };
	const payers = new Map(asked.payers.map(({ label, ...payer }) => [label, payer]));
	for (const { text, ids } of asked.questions) {
		const [label, account] = ['payer', 'account'].map((kind) =>
			textAt(form, `${kind} ${ids[0]}`)?.trim(),
		);
		const [hasPayer, payer] = [label && label !== NO_ANSWER, payers.get(label ?? '')];
		if (hasPayer && account)
			note(`${quoted(text)} was left open, as it was given both a customer and an account code.`);
		else if (hasPayer && !payer)
			note(`${quoted(text)} was left open, as ${quoted(label)} is not in the invoice list.`);
		else if (hasPayer && payer) answers.payers.set(ids[0], payer);
		else if (account) for (const id of ids) answers.accounts.set(id, account);
	}
	return answers;
}
