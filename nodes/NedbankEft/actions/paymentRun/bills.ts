import type { IDataObject } from 'n8n-workflow';

import { parseLevel } from '../../../shared/values/amount';
import { parseDay } from '../../../shared/values/day';
import {
	parseAccountNumber,
	parseBranchCode,
	parseMobile,
} from '../../../shared/values/identifiers';
import { parsePayPeriod } from '../../../shared/values/payPeriod';
import { badValue, labelled } from '../../../shared/values/refusal';
import {
	isBlank,
	parseExact,
	parseLine,
	quoted,
	textOfAtMost,
	type Parser,
} from '../../../shared/values/text';
import { centsOf } from '../../../shared/values/writtenAmount';
import type { Bill, Destination } from './plan/types';

/* Reads the items of Payment List → Read, or any with the same keys. */

const parseNumber = textOfAtMost(75, parseExact);

function checkRand(value: unknown): void {
	if (/^(R|ZAR)$/i.test(parseLine(value))) return;
	throw badValue(`is ${quoted(value)}`, 'Only rand can be paid in a run.');
}

/** Undefined for an empty item, and for a bill on which nothing is owed. */
export function billOf(
	json: IDataObject,
	{ period: runPeriod, isByPhone }: { period?: string; isByPhone: boolean },
	warn: (warning: string) => void,
): Bill | undefined {
	if (Object.values(json).every(isBlank)) return undefined;
	if (!('amount' in json && 'payeeName' in json))
		throw badValue(
			"This item is not a bill: it lacks a 'payeeName' or an 'amount'",
			'Connect Payment List → Read, with a list of bills.',
		);
	const get = <T>(key: string, parse: Parser<T>): T =>
		labelled(key, () => parse(json[key], (warning) => warn(`'${key}' ${warning}`)));
	const optional = <T>(key: string, parse: Parser<T>): T | undefined =>
		isBlank(json[key]) ? undefined : get(key, parse);
	const destination = (): Destination | undefined => {
		const number = !isByPhone && optional('payeeAccountNumber', parseAccountNumber);
		if (number) return { number, branchCode: get('payeeBranchCode', parseBranchCode) };
		const mobile = optional('mobileNumber', parseMobile);
		return mobile && { number: mobile.local, isMobile: true };
	};

	optional('currency', checkRand);
	const period = optional('period', parsePayPeriod) ?? runPeriod;
	const invoiceNumber = optional('invoiceNumber', parseNumber) ?? period;
	if (!invoiceNumber)
		throw badValue(
			"This item has no 'invoiceNumber'",
			"For salaries, add 'Period' under 'Options', such as March 2027.",
		);
	const reference =
		optional('requiredReference', parseExact) ?? optional('statementReference', parseExact);
	const isRequired = !isBlank(json.requiredReference) || reference !== invoiceNumber;
	const bill = {
		payeeName: get('payeeName', textOfAtMost(350)),
		invoiceNumber,
		cents: centsOf(get('amount', parseLevel)),
		to: destination(),
		reference: isRequired ? reference : undefined,
		dueDate: optional('dueDate', parseDay),
		email: optional('payeeEmail', parseLine),
		billId: optional('billId', parseLine),
		isForPeriod: invoiceNumber === period || undefined,
	};
	return bill.cents === 0 ? undefined : bill;
}
