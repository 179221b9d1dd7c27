import type { IDataObject } from 'n8n-workflow';

import { XLSX_MIME_TYPE } from '../../../shared/files/writeXlsx';
import type { ItemInput } from '../../../shared/operation/input';
import type { Result } from '../../../shared/operation/types';
import { localTime } from '../../../shared/values/day';
import { summaryHtmlOf } from './pages/summary';
import { openingOf, shortfallOf, titleOf } from './pages/words';
import { workbookOf } from './pages/workbook';
import { centsIn } from './plan/netting';
import type { Destination, Unpaid } from './plan/types';
import { payeesText, statusOf, type Run, type RunPayment } from './run';

export function destinationItem({ number, branchCode, isMobile }: Destination): IDataObject {
	if (isMobile) return { payeeAccountNumber: null, mobileNumber: number };
	return { payeeAccountNumber: number, payeeBranchCode: branchCode };
}

export function unpaidItem({ bill, reason }: Unpaid): IDataObject {
	const { invoiceNumber, payeeName, cents } = bill;
	return { invoiceNumber, payeeName, amount: cents / 100, reason };
}

function paymentItem(run: Run, payment: RunPayment): IDataObject {
	const { uniqueReference, payeeName, to, cents, payeeCheck, marks, bills } = payment;
	return {
		uniqueReference,
		payeeName,
		...destinationItem(to),
		amount: cents / 100,
		statementReference: payeesText(run, payment),
		payeeCheck,
		marks,
		bills: bills.map((bill) => ({
			invoiceNumber: bill.invoiceNumber,
			amount: bill.cents / 100,
			returned: bill.returnedFrom !== undefined,
		})),
	};
}

/** What a list of runs shows. */
export function outlineOf(run: Run): IDataObject {
	const approval = statusOf(run) === 'AwaitingApproval' ? undefined : run.approval;
	return {
		runId: run.runId || null,
		status: run.payments.length > 0 ? statusOf(run) : 'NothingToPay',
		payDate: run.payDate,
		count: run.payments.length,
		total: centsIn(run.payments) / 100,
		preparedBy: run.preparations.map(({ by }) => by).join(', '),
		preparedAt: localTime(Date.parse(run.preparations[0].at)),
		approvedBy: approval?.by ?? null,
		approvedAt: approval ? localTime(Date.parse(approval.at)) : null,
		fileId: run.state === 'paid' && run.payout?.method === 'importFile' ? run.payout.holdId : null,
	};
}

/** The whole run, with the approver's page and workbook. */
export async function runItem(run: Run, input: ItemInput, added?: IDataObject): Promise<Result> {
	const shortfall = shortfallOf(run);
	const record = {
		...outlineOf(run),
		...(shortfall !== undefined && { covered: shortfall === 0, shortfall: shortfall / 100 }),
		payments: run.payments.map((payment) => paymentItem(run, payment)),
		held: run.held.map(unpaidItem),
		leftOut: run.leftOut.map(unpaidItem),
		title: titleOf(run),
		summary: [`${titleOf(run)}.`, ...openingOf(run)].join(' '),
		summaryHtml: summaryHtmlOf(run),
	};
	const workbook = { bytes: workbookOf(run), type: XLSX_MIME_TYPE };
	const spreadsheet = await input.attach(workbook, `run-${run.runId || run.payDate}.xlsx`);
	return { simple: record, raw: record, added, binary: { spreadsheet } };
}
