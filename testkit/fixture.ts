import { startPracticeBank, type PracticeBank, type PracticeBankOptions } from '../practice-bank';
import { createEngine, type Engine, type Listener } from './engine';
import { appCredential, customerCredential, type CustomerProduct } from './credentials';

/** A practice bank, and n8n's engine with both credentials pointed at it. */
export interface Fixture {
	bank: PracticeBank;
	engine: Engine;
	/** Connects the OAuth2 credential to another product. It starts on accounts. */
	signIn(product: CustomerProduct): void;
	/** Starts a Nedbank Trigger, and makes it the credential's redirect URL. */
	listen(parameters?: Record<string, unknown>): Promise<Listener>;
	/** Approves a link at the bank and follows it back, as a browser would. */
	approve(approvalUrl: unknown): Promise<{ status: number; html: string; returnUrl: string }>;
	close(): Promise<void>;
}

export async function startFixture(options: PracticeBankOptions = {}): Promise<Fixture> {
	const bank = await startPracticeBank(options);
	const nedbankApi = { ...appCredential(bank, 'http://127.0.0.1/webhook/nedbank'), practice: true };
	const engine = await createEngine({ credentials: { nedbankApi } });
	const listeners: Listener[] = [];
	const fixture: Fixture = {
		bank,
		engine,
		signIn(product) {
			const connected = { ...customerCredential(bank, product), ...bank.connect(product) };
			engine.credentials.nedbankOAuth2Api = JSON.parse(JSON.stringify(connected));
		},
		async listen(parameters = {}) {
			const listener = await engine.listen({
				node: 'nedbankTrigger',
				parameters: { path: 'nedbank', ...parameters },
			});
			listeners.push(listener);
			engine.credentials.nedbankApi.redirectUrl = listener.url;
			return listener;
		},
		async approve(approvalUrl) {
			const returnUrl = String(await bank.approve(String(approvalUrl)));
			const response = await fetch(returnUrl);
			const html = await response.text();
			for (const listener of listeners) await listener.settled();
			return { status: response.status, html, returnUrl };
		},
		async close() {
			for (const listener of listeners) await listener.close();
			await bank.close();
		},
	};
	fixture.signIn('accounts');
	return fixture;
}
