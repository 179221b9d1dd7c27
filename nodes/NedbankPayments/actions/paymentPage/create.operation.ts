import { deepCopy } from 'n8n-workflow';

import { watchIfOverpaid } from '../../../shared/approvals/overpayments';
import { pageItem } from '../../../shared/approvals/pageItems';
import { changePage } from '../../../shared/approvals/pageRows';
import {
	newPageId,
	PAGE_FORMAT,
	pageRowName,
	pageUrl,
	type PageDetails,
	type PaymentPage,
} from '../../../shared/approvals/paymentPage';
import {
	amountField,
	descriptionOption,
	payeeAccountField,
	payeeBankField,
	payeeNameField,
	uniqueReferenceField,
} from '../../../shared/descriptions/commonFields';
import { date, notice, optionalText, toggle } from '../../../shared/descriptions/fields';
import type { PaymentEvent } from '../../../shared/money/events';
import { identityOf, type Identity } from '../../../shared/money/instruction';
import { outcomeOf, type Payment } from '../../../shared/money/payment';
import { askedBefore, notePageMade, requiredRegister } from '../../../shared/money/records';
import type { Input, ItemInput } from '../../../shared/operation/input';
import type { ReadOperation } from '../../../shared/operation/types';
import { kindNamed } from '../../../shared/payments/kinds';
import type { App } from '../../../shared/transport/app';
import { parseRand } from '../../../shared/values/amount';
import { parseDay, parseDayToCome, today } from '../../../shared/values/day';
import { parseAccountNumber, parseBranchCode } from '../../../shared/values/identifiers';
import { setAt, textAt } from '../../../shared/values/records';
import { badValue } from '../../../shared/values/refusal';
import { parseLine, parseReference, textOfAtMost } from '../../../shared/values/text';
import { consentBody } from '../../link/consentBody';
import { payeeNotice } from '../../link/parties';
import { withQrCode } from './common';

interface Wanted {
	reference: string;
	cells: { amount: number; currency: string; payeeName: string | null; accountNumber: string };
	details: PageDetails;
}

function wantedIn(input: Input, app: App): Wanted {
	const reference = input.get('uniqueReference', parseReference);
	const identity = identityOf(app, 'payment.domestic', reference);
	const consent = consentBody(input, kindNamed('domestic'), identity);
	return {
		reference,
		cells: {
			amount: input.get('amount', parseRand).value,
			currency: 'ZAR',
			payeeName: textAt(consent, 'Data.Initiation.CreditorAccount.Name'),
			accountNumber: input.get('payeeAccountNumber', parseAccountNumber),
		},
		details: {
			format: PAGE_FORMAT,
			consent,
			branchCode: input.get('payeeBranchCode', parseBranchCode),
			description: input.optional('options.description', parseLine),
			endDate: input.optional('options.endDate', parseDay),
			customer: input.optional('options.customer', textOfAtMost(200)),
			email: input.optional('options.email', textOfAtMost(320)),
			date: input.optional('options.invoiceDate', parseDay),
			dueDate: input.optional('options.dueDate', parseDay),
		},
	};
}

/** Names what differs, where that would move other money. */
function difference(
	{ cells, details }: Wanted,
	row: Payment,
	page?: PaymentPage,
): string | undefined {
	const amount = page?.total ?? row.amount;
	if (cells.amount !== amount) return `an 'Amount' of ${amount?.toFixed(2)}`;
	const branchCode = page?.details.branchCode ?? details.branchCode;
	const isSamePayee =
		cells.accountNumber === row.accountNumber && details.branchCode === branchCode;
	return isSamePayee ? undefined : "another 'Payee Account Number' or 'Payee Bank'";
}

/** A page that was paid on keeps its account, and its amount too unless more is owed on it. */
function checkMayChange(input: Input, wanted: Wanted, row: Payment, page?: PaymentPage): void {
	const differs = difference(wanted, row, page);
	if (!differs) return;
	const hasPayment = page ? page.payments.length > 0 : outcomeOf(row) !== 'notSent';
	const isOwed = page?.status === 'Open' || page?.status === 'Ended';
	const onlyAmount = { ...wanted, cells: { ...wanted.cells, amount: page?.total ?? 0 } };
	if (hasPayment && (!isOwed || difference(onlyAmount, row, page))) {
		throw badValue(
			`"${wanted.reference}" has been paid, or is being paid, with ${differs}`,
			'Nothing was changed. Ask for any difference under a new reference.',
		);
	}
	if (!page || input.isOn('options.correctAmount')) return;
	throw badValue(
		`"${wanted.reference}" already has a page, with ${differs}`,
		"The page was not changed. If it is wrong, turn on 'Correct Unpaid Page' under 'Options'.",
	);
}

/** Nothing, where the page stands as it should or can no longer change. */
function eventFor(
	input: Input,
	app: App,
	wanted: Wanted,
	row: Payment,
	page?: PaymentPage,
): PaymentEvent | undefined {
	const { cells: particulars } = wanted;
	if (row.key && !page?.details.cancelledAt) checkMayChange(input, wanted, row, page);
	if (!page) {
		input.optional('options.endDate', parseDayToCome);
		const details = {
			...wanted.details,
			date: wanted.details.date ?? today(),
			total: particulars.amount,
		};
		return { type: 'publish', pageId: newPageId(app), page: details, particulars };
	}
	if (page.details.cancelledAt || page.status === 'Paid' || page.status === 'Confirming')
		return undefined;
	// A reminder need not repeat the options, so one that is left out keeps its value.
	const given = Object.entries(deepCopy(wanted.details)).filter(([, value]) => value !== undefined);
	const details: PageDetails = { ...page.details, ...Object.fromEntries(given) };
	if (details.description)
		setAt(
			details.consent,
			'Data.Initiation.RemittanceInformation.Unstructured',
			details.description,
		);
	// The consent's request is part of the details, so any change of amount or payee shows there.
	if (JSON.stringify(details) === JSON.stringify(page.details)) return undefined;
	return {
		type: 'publish',
		pageId: page.id,
		page: { ...details, total: particulars.amount },
		particulars,
	};
}

const CANNOT_BE_PAID = {
	Cancelled: 'This page was cancelled, and stays so. To ask again, use a new reference.',
	Ended: "This page has ended. To open it again, give it a later 'End Date'.",
};

/** With no row, the register cannot know whether an earlier link or page has been paid. */
async function checkAskedBefore(input: ItemInput, identity: Identity): Promise<void> {
	const { reference } = identity;
	const asked = await askedBefore(input.context, identity);
	if (asked === 'withRegister') {
		throw badValue(
			`This workflow has asked for "${reference}" before, and the register no longer has its row`,
			"No page was made, as it may have been paid. Look at your statement, and record what you find with Register → Resolve and 'From Before the Register'.",
		);
	}
	if (!asked) return;
	input.warn(
		`A link for "${reference}" was made before the register was turned on, and may have been paid. Find that out before you send this page, and cancel the page if it was.`,
	);
}

export const createPage: ReadOperation = {
	value: 'create',
	name: 'Create',
	action: 'Create payment page',
	description: 'Get one lasting link and QR code for an invoice, which asks for what is still owed',
	fields: [
		amountField,
		payeeNotice,
		{
			...payeeNameField,
			description: 'Who is asking: the name on the account that gets the money',
		},
		payeeBankField,
		payeeAccountField,
		{
			...uniqueReferenceField,
			description: 'Your own name for this payment. The same reference always gives the same page.',
			hint: 'An invoice or order number. The payer sees it.',
		},
		notice(
			'pageNotice',
			"Send pageUrl or the QR code from the output to the payer. It needs the payment register in the credential, and a published Nedbank Trigger at the credential's 'Redirect URL'.",
		),
	],
	options: [
		descriptionOption,
		date({
			label: 'End Date',
			name: 'endDate',
			description:
				'The last South African day on which it can be paid. Without it, the page lasts until it is paid or cancelled.',
		}),
		optionalText({
			label: 'Customer',
			name: 'customer',
			example: 'Dlamini Plumbing',
			description: 'Who owes it, for matching and reminders. The page does not show it.',
		}),
		optionalText({
			label: 'Customer Email',
			name: 'email',
			example: 'accounts@example.com',
			description: 'Kept for your reminders. This node sends no mail.',
		}),
		date({
			label: 'Due Date',
			name: 'dueDate',
			description: 'After this day it is overdue, and can still be paid',
		}),
		date({
			label: 'Invoice Date',
			name: 'invoiceDate',
			description: 'The day on which the page is made if not set',
		}),
		toggle({
			label: 'Correct Unpaid Page',
			name: 'correctAmount',
			description:
				'Whether to change the amount or account of a page that has another. What was received stays, and an approval of the old one is not used.',
		}),
	],
	async read(input, { app }) {
		const wanted = wantedIn(input, app);
		const register = requiredRegister(input.context, app);
		// Refuses a credential with no 'Redirect URL' before anything is written.
		pageUrl(app, '');
		const subject = {
			...pageRowName(app, wanted.reference),
			accountNumber: wanted.cells.accountNumber,
		};
		const identity = identityOf(app, 'payment.domestic', wanted.reference);
		if (!(await register.find(subject)).key) await checkAskedBefore(input, identity);
		const changed = await changePage(register, subject, (now, row) =>
			eventFor(input, app, wanted, row, now),
		);
		const page = changed.page as PaymentPage;
		await watchIfOverpaid(register, page);
		if (page.status === 'Cancelled' || page.status === 'Ended')
			input.warn(CANNOT_BE_PAID[page.status]);
		if (changed.written) await notePageMade(input.context, identity);
		return await withQrCode(input, pageItem(app, page));
	},
};
