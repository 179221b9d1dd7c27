import type { IDataObject } from 'n8n-workflow';

import type { Input } from '../../../shared/operation/input';
import { anyId, businessRequest } from '../../../shared/payments/business';
import { CASHOUT } from '../../../shared/payments/vouchers';
import type { Bank } from '../../../shared/transport/Bank';
import { at } from '../../../shared/transport/request';
import { addDays, endOf, today } from '../../../shared/values/day';
import { parseMobile } from '../../../shared/values/identifiers';
import { dataOf } from '../../../shared/values/records';
import { parseLine } from '../../../shared/values/text';
import { mobileForBank } from './mobileForm';
import { plainName } from './names';

type Party = Record<'SchemeName' | 'Identification' | 'Name' | 'SecondaryIdentification', string>;

export function recipientOf(input: Input): Party {
	return {
		SchemeName: 'recipient',
		Identification: mobileForBank(input),
		Name: input.get('recipientName', (value) => plainName(parseLine(value))),
		SecondaryIdentification: '1',
	};
}

/** Release 0.1.0 sent the name as typed and the number from 0, and its record holds those. */
export function recipientAsTyped(input: Input): Party {
	return {
		...recipientOf(input),
		Identification: input.get('mobileNumber', parseMobile).local,
		Name: input.get('recipientName', parseLine),
	};
}

/** Every CashOut body has this shape, and an expiry even where nothing expires. */
export function cashOutBody(
	initiation: IDataObject,
	Risk: IDataObject,
	id = anyId(),
	days = 1,
): IDataObject {
	const ExpirationDateTime = new Date(endOf(addDays(today(), days))).toISOString();
	return {
		Data: { Initiation: { InstructionIdentification: id, ...initiation }, ExpirationDateTime },
		Risk,
	};
}

export async function fetchVoucher(
	bank: Bank,
	code: string,
	CreditorAccount: IDataObject,
): Promise<IDataObject> {
	return dataOf(
		await bank.json(
			businessRequest(CASHOUT + at`/vouchers/${code}`, cashOutBody({ CreditorAccount }, {})),
		),
	);
}
