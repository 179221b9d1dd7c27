import { randomUUID } from 'node:crypto';
import { controlRoutes } from './control-routes';
import { Controls } from './controls';
import { Bank } from './core/bank';
import { defaultSettings, type Settings } from './core/settings';
import { randomSecret } from './core/values';
import { authority, type ClientCertificates } from './http/certificates';
import { FrontDesk } from './http/front-desk';
import { listen, LOOPBACK, type Place } from './http/listen';
import { Router } from './http/router';
import { Traffic } from './http/traffic';
import { approvalRoutes } from './pages/approvals';
import { fileRoutes } from './pages/files';
import { homeRoutes } from './pages/home';
import { productRoutes } from './products';
import { Authorisation } from './products/authorisation';
import { openSampleAccounts } from './sample/accounts';

export type { PendingApproval } from './controls';
export type { Transaction, TransactionInput } from './core/account';
export type { LedgerEntry } from './core/ledger';
export { PRODUCTS, type Product, type Settings } from './core/settings';
export {
	makeExpiredCertificate,
	makeOldCipherPfx,
	type ClientCertificates,
} from './http/certificates';
export type { Fault, FaultPolicy, LoggedRequest } from './http/traffic';
export { ODDITIES, oddAnswer, type Oddity } from './products/odd-answers';
export { SAMPLE } from './sample/constants';

/** The app that the manual tells users to enter. */
export const PRACTICE_APP = {
	clientId: 'practice-client-id',
	clientSecret: 'practice-client-secret',
};
/** The business API takes the next one. */
export const USUAL_PORT = 4010;

/** Any setting may be given here too, directly or under `settings`. */
export interface PracticeBankOptions extends Partial<Settings> {
	/** 0, the default, takes a free port. */
	port?: number;
	businessPort?: number;
	/** The network address to bind. Loopback by default. */
	address?: string;
	/** The name that the bank is reached by, such as host.docker.internal. */
	hostName?: string;
	/** Where the IDs of new payments start, so that they differ from those of an earlier bank. */
	firstNumber?: number;
	clientId?: string;
	clientSecret?: string;
	/** `true` for the business listener, 'both' for the personal one as well. */
	mutualTls?: boolean | 'both';
	settings?: Partial<Settings>;
}

export interface PracticeBank extends Controls {
	baseUrl: string;
	businessBaseUrl: string;
	homeUrl: string;
	clientId: string;
	clientSecret: string;
	/** Present with `mutualTls`. */
	certificates?: ClientCertificates;
	/** Every API operation, as 'METHOD /pattern'. */
	routes: string[];
	close: () => Promise<void>;
}

export async function startPracticeBank(options: PracticeBankOptions = {}): Promise<PracticeBank> {
	const {
		port = 0,
		businessPort = 0,
		address = LOOPBACK,
		hostName = LOOPBACK,
		firstNumber,
		clientId = randomUUID(),
		clientSecret = randomSecret(40),
		mutualTls,
		settings,
		...direct
	} = options;
	const given = Object.entries({ ...direct, ...settings }).filter(
		([, value]) => value !== undefined,
	);
	const bank = new Bank(clientId, clientSecret, {
		...defaultSettings(),
		...Object.fromEntries(given),
	});
	openSampleAccounts(bank);
	if (firstNumber) bank.serial = firstNumber;

	const traffic = new Traffic();
	const authorisation = new Authorisation(bank);
	const controls = new Controls(bank, traffic, authorisation);
	const api = [...authorisation.routes(), ...productRoutes(bank)];
	const router = new Router([
		...api,
		...approvalRoutes(bank, authorisation),
		...homeRoutes(bank, controls, traffic),
		...fileRoutes(controls),
		...controlRoutes(controls),
	]);
	const desk = new FrontDesk(bank, router, traffic);

	const tls = mutualTls ? authority().server(hostName) : undefined;
	const at = (port: number): Place => ({ address, hostName, port });
	const personal = await listen(desk, 'personal', at(port), mutualTls === 'both' ? tls : undefined);
	const business = await listen(desk, 'business', at(businessPort), tls).catch(
		async (error: unknown) => {
			await personal.close();
			throw error;
		},
	);
	bank.baseUrl = personal.baseUrl;
	bank.businessBaseUrl = business.baseUrl;

	return Object.assign(controls, {
		baseUrl: bank.baseUrl,
		businessBaseUrl: bank.businessBaseUrl,
		homeUrl: new URL('/', bank.baseUrl).href,
		clientId,
		clientSecret,
		certificates: mutualTls ? authority().client() : undefined,
		routes: api.map(({ method, pattern }) => `${method} ${pattern}`),
		close: async (): Promise<void> => {
			bank.close();
			await Promise.all([personal.close(), business.close()]);
		},
	});
}
