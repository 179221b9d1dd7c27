import type { IDataObject } from 'n8n-workflow';

import { text } from '../../../shared/descriptions/fields';
import type { Bank } from '../../../shared/transport/Bank';
import { GENERAL_SCOPE } from '../../../shared/transport/request';
import { dataOf } from '../../../shared/values/records';
import { parseExact, textOfAtMost } from '../../../shared/values/text';
import { walletPath } from '../../../shared/wallet/owner';

export const qrCodeField = text({
	label: 'QR Code Text',
	name: 'qrCode',
	example: '1234567890',
	description: 'What a scanner reads from the code',
});
export const parseQrCode = textOfAtMost(2000, parseExact);

export async function lookUp(bank: Bank, walletId: string, qrCode: string): Promise<IDataObject> {
	return dataOf(
		await bank.json({
			path: walletPath(walletId, '/qrcodes'),
			query: { qrCode },
			auth: GENERAL_SCOPE,
		}),
	);
}
