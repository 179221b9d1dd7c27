import type { Bank } from '../core/bank';
import { hasEnded } from '../core/consents';
import { gatewayRefusal, Refusal } from '../core/refusal';
import { signatureProblem } from '../core/signing';
import { isLoopbackUrl } from '../core/values';
import { FINANCIAL_ID, IDEMPOTENCY_KEY, INTERACTION_ID, SIGNATURE } from './headers';
import { type Call, type Route } from './route';

const HOUR_MS = 3_600_000;
const HEADER_FORMS: Record<string, RegExp> = {
	[FINANCIAL_ID]: /^OB\/2017\/001$/,
	[INTERACTION_ID]: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
	[IDEMPOTENCY_KEY]: /^.{1,40}$/,
};

/** The checks that come before any product sees a request. */
export class Gateway {
	private windowStart = 0;
	private used = 0;
	private hour = { endsAt: 0, used: 0 };

	constructor(private readonly bank: Bank) {}

	admit(route: Route, call: Call): void {
		if (route.host === 'root') this.checkLocal(call);
		if (!route.product) return;
		const { clientId, clientSecret, settings } = this.bank;
		this.checkRate();
		const identified =
			call.header('x-ibm-client-id') === clientId &&
			call.header('x-ibm-client-secret') === clientSecret;
		// The token endpoint takes the app's credentials in its body instead.
		if (!identified && route.product !== 'authorisation')
			throw gatewayRefusal(401, 'Invalid client id or secret.');
		if (!settings.subscribedProducts.includes(route.product))
			throw gatewayRefusal(403, 'Not registered to plan');
		if (route.product === 'payments' || route.product === 'refunds') this.checkPlan();
		if (route.light || route.heavy) this.checkToken(route, call);
		this.checkHeaders(route, call);
	}

	/** The controls have no password, so another site open in the user's browser must not reach them. */
	private checkLocal(call: Call): void {
		const host = call.header('host');
		const origin = call.header('origin');
		const isOwnName = isLoopbackUrl(`http://${host}`) || host === new URL(this.bank.baseUrl).host;
		if (!isOwnName || (origin && !origin.endsWith(`://${host}`))) {
			throw gatewayRefusal(403, 'The practice bank takes orders from its own pages only.');
		}
	}

	private checkRate(): void {
		const limit = this.bank.settings.rateLimitPerSecond;
		if (!limit) return;
		const now = performance.now();
		if (!this.used || now - this.windowStart >= 1000) [this.windowStart, this.used] = [now, 0];
		if (++this.used > limit)
			throw gatewayRefusal(429, 'Rate Limit exceeded', { 'retry-after': '1' });
	}

	/** An hour starts with its first call. */
	private checkPlan(): void {
		const [limit, now] = [this.bank.settings.paymentCallsPerHour, this.bank.now()];
		if (!limit) return;
		if (now >= this.hour.endsAt) this.hour = { endsAt: now + HOUR_MS, used: 0 };
		if (++this.hour.used <= limit) return;
		const seconds = Math.ceil((this.hour.endsAt - now) / 1000);
		throw gatewayRefusal(429, 'Rate Limit exceeded', { 'retry-after': String(seconds) });
	}

	private checkToken(route: Route, call: Call): void {
		const token = this.bank.tokens.get(
			/^Bearer (\S+)$/i.exec(call.header('authorization'))?.[1] ?? '',
		);
		if (!token || token.expiresAt <= this.bank.now()) {
			throw gatewayRefusal(401, 'The access token is missing, invalid or expired.');
		}
		const { consent, scope } = token;
		if (route.heavy ? consent?.type !== route.heavy : scope !== route.light) {
			throw gatewayRefusal(403, 'The access token has the wrong scope for this call.');
		}
		if (!consent) return;
		if (hasEnded(this.bank, consent)) {
			const message = `The consent has ${consent.status === 'Revoked' ? 'been revoked' : 'expired'}`;
			throw new Refusal(403, 'NB.APIM.Resource.InvalidConsentStatus', message);
		}
		call.consent = consent;
	}

	private checkHeaders({ headers = [] }: Route, call: Call): void {
		for (const name of headers) {
			if (!call.header(name))
				throw new Refusal(400, 'NB.APIM.Header.Missing', `The header ${name} is required`, {
					path: name,
				});
		}
		for (const [name, form] of Object.entries(HEADER_FORMS)) {
			if (name in call.headers && !form.test(call.header(name))) {
				throw new Refusal(400, 'NB.APIM.Header.Invalid', `The header ${name} is not valid`, {
					path: name,
				});
			}
		}
		const key = this.bank.settings.clientPublicKey;
		if (!key || !headers.includes(SIGNATURE) || !call.rawBody.length) return;
		const problem = signatureProblem(call.header(SIGNATURE), call.rawBody, key);
		if (problem)
			throw new Refusal(400, 'UK.OBIE.Signature.Invalid', `The ${SIGNATURE} ${problem}`, {
				path: SIGNATURE,
			});
	}
}
