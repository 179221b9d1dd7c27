import type { PracticeBank } from './index';
import { SAMPLE } from './sample/constants';

/** What a user types into n8n to reach this bank. */
export function describeBank(bank: PracticeBank): string {
	const lines = [
		`Client ID          ${bank.clientId}`,
		`Client secret      ${bank.clientSecret}`,
		`Base URL           ${bank.baseUrl}`,
		`Business base URL  ${bank.businessBaseUrl}`,
		`Pay from account   ${SAMPLE.businessAccounts.operating.number}`,
		`Wallet ID          ${SAMPLE.wallets.main.id}`,
	];
	if (bank.certificates) {
		const { clientCert, clientKey, ca } = bank.certificates;
		lines.push('', 'Client certificate', clientCert, 'Its private key', clientKey);
		lines.push('Certificate authority', ca);
	}
	return lines.join('\n');
}
