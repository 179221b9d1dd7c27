import { randomUUID } from 'node:crypto';
import {
	startPracticeBank,
	type PracticeBank,
	type PracticeBankOptions,
} from '../../practice-bank';

export const REDIRECT = 'http://127.0.0.1:1/return';
export const PISP = '/open-banking/v3.1/pisp';
export const rand = (Amount) => ({ Amount, Currency: 'ZAR' });
export const PAYEE = {
	SchemeName: 'SortCodeAccountNumber',
	Identification: '05100110012345678',
	Name: 'Sample Supplier',
};
export const DOMESTIC = {
	InstructionIdentification: 'i-1',
	EndToEndIdentification: 'e-1',
	InstructedAmount: rand('55.60'),
	CreditorAccount: PAYEE,
};

/** A bare client, so that these tests say nothing about the nodes. */
export class Caller {
	constructor(readonly bank: PracticeBank) {}

	/** `line` is 'METHOD /path', or 'METHOD b2b/path' for the business host. A null header is left out. */
	async call(line, token?, body?, headers = {}) {
		const [method, path] = line.split(' ');
		const all = {
			authorization: token ? `Bearer ${token}` : null,
			'content-type': 'application/json',
			'x-ibm-client-id': this.bank.clientId,
			'x-ibm-client-secret': this.bank.clientSecret,
			'x-fapi-financial-id': 'OB/2017/001',
			'x-fapi-interaction-id': randomUUID(),
			'x-fapi-customer-ip-address': '0.0.0.0',
			'x-idempotency-key': randomUUID(),
			'x-jws-signature': '1',
			...headers,
		};
		const url = path.startsWith('b2b')
			? this.bank.businessBaseUrl + path.slice(3)
			: this.bank.baseUrl + path;
		const response = await fetch(url, {
			method,
			headers: Object.entries(all).filter(([, value]) => value !== null),
			body: typeof body === 'string' ? body : JSON.stringify(body),
		});
		const text = await response.text();
		const isJson = text && response.headers.get('content-type') === 'application/json';
		return {
			status: response.status,
			headers: response.headers,
			text,
			body: isJson ? JSON.parse(text) : text,
		};
	}

	async grant(grant_type, fields) {
		const form = new URLSearchParams({
			grant_type,
			client_id: this.bank.clientId,
			client_secret: this.bank.clientSecret,
			...fields,
		});
		const headers = { 'content-type': 'application/x-www-form-urlencoded' };
		return (await this.call('POST /nboauth/oauth20/token', null, String(form), headers)).body;
	}

	async light(scope = 'tpp_client_credential') {
		return (await this.grant('client_credentials', { scope })).access_token;
	}

	authorizeUrl(intentid, itype = 'payments', extra = {}) {
		const query = {
			response_type: 'code',
			scope: `openid,${itype}`,
			redirect_uri: REDIRECT,
			client_id: this.bank.clientId,
			intentid,
			itype,
			state: 's',
			...extra,
		};
		return `${this.bank.baseUrl}/nboauth/oauth20/authorize?${new URLSearchParams(query)}`;
	}

	async code(intentid, itype?, extra?) {
		return new URL(
			await this.bank.approve(this.authorizeUrl(intentid, itype, extra)),
		).searchParams.get('code');
	}

	async heavy(intentid, itype?) {
		return (
			await this.grant('authorization_code', {
				code: await this.code(intentid, itype),
				redirect_uri: REDIRECT,
			})
		).access_token;
	}

	async consent(Initiation = DOMESTIC) {
		const answer = await this.call(
			`POST ${PISP}/domestic-payment-consents`,
			await this.light('payments'),
			{ Data: { Initiation }, Risk: {} },
		);
		return answer.body.Data.ConsentId;
	}

	async submit(ConsentId, token, Initiation = DOMESTIC, headers = {}) {
		return await this.call(
			`POST ${PISP}/domestic-payments`,
			token,
			{ Data: { ConsentId, Initiation }, Risk: {} },
			headers,
		);
	}

	async pay() {
		const id = await this.consent();
		return (await this.submit(id, await this.heavy(id))).body.Data;
	}

	async subscribe(Data) {
		return (await this.call('POST /open-banking/v1/subscriptions', await this.light(), { Data }))
			.body.Data.subscription_id;
	}
}

const running: PracticeBank[] = [];
afterEach(async () => await Promise.all(running.splice(0).map(async (bank) => await bank.close())));

export async function open(options?: PracticeBankOptions) {
	const bank = await startPracticeBank(options);
	running.push(bank);
	return { bank, app: new Caller(bank) };
}
