import { valueAt } from '../values/records';
import { attempt, Refusal, type RefusalKind } from '../values/refusal';
import type { App } from './app';
import { appToken } from './auth/appTokens';
import type { CustomerSignIn } from './auth/customerToken';
import { verifierFor, type Verifier } from './auth/signing';
import { complaintIn, isBlocked, refusal, refusalOf } from './errorReplies';
import { exchange, type Http } from './exchange';
import { Pacer } from './pacer';
import { countsTowardsQuota, Quota, type Caller } from './quota';
import type { BankReply, BankRequest, TokenSource } from './request';
import { LONGEST_WAIT_MS, Retries } from './retry';
import { Stopping } from './stopping';
import { INTERACTION_ID, Wire } from './wire';

export interface BankSettings {
	signal?: AbortSignal;
	timeoutSeconds?: number;
	customer?: CustomerSignIn;
	/** Decides how much of the hour's calls is left to others. */
	caller?: Caller;
	onWarning?(warning: string): void;
}

export const DEFAULT_TIMEOUT_SECONDS = 60;
const MOST_WARNINGS = 20;

/** The one way to the bank, for one run of one node. It throws only `Refusal`. */
export class Bank {
	readonly stopping: Stopping;
	readonly quota: Quota;
	readonly verifier?: Verifier;
	/** What this run has found odd in the bank's answers so far. */
	readonly warnings: string[] = [];
	private readonly wire: Wire;
	private readonly pacer: Pacer;
	private readonly timeoutMs: number;
	private readonly secrets = new Set<string>();
	/** A refusal that every further request of this run would meet too. */
	private deadEnd?: Refusal;
	private answers = 0;
	private consentCheck?: Promise<void>;

	constructor(
		readonly app: App,
		private readonly http: Http,
		private readonly settings: BankSettings = {},
	) {
		this.stopping = new Stopping(settings.signal);
		this.quota = new Quota(app);
		this.verifier = verifierFor(app);
		this.wire = new Wire(app);
		this.pacer = new Pacer(async (ms) => await this.stopping.wait(ms));
		this.timeoutMs = (settings.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS) * 1000;
		this.keepSecret(app.clientSecret);
	}

	/** Blanks `secret` wherever the bank's refusals repeat it. */
	keepSecret(secret: string): void {
		if (!secret) return;
		const inForm = new URLSearchParams({ '': secret }).toString().slice(1);
		this.secrets.add(secret).add(encodeURIComponent(secret)).add(inForm);
	}

	/** Shows each different warning once. */
	warn(warning: string): void {
		const isFull = this.warnings.length >= MOST_WARNINGS;
		const shown = isFull ? 'There are more warnings than can be shown.' : warning;
		if (this.warnings.includes(shown)) return;
		this.warnings.push(shown);
		this.settings.onWarning?.(shown);
	}

	/** Warns if the customer's consent is about to end. Every read for a customer does this. */
	async checkConsent(): Promise<void> {
		await (this.consentCheck ??= this.settings.customer?.endingSoon().then((warning) => {
			if (warning) this.warn(warning);
		}));
	}

	async json(request: BankRequest): Promise<unknown> {
		const { body } = await this.send(request);
		if (request.auth === 'customer') await this.checkConsent();
		return body;
	}

	async send(request: BankRequest): Promise<BankReply> {
		const tokens = this.tokensFor(request);
		const retries = new Retries();
		const progress: Progress = { mayRenew: true, inDoubt: false };
		for (;;) {
			const tried = await attempt(
				async () => await this.tryOnce(request, tokens, retries, progress),
			);
			if (tried.ok && tried.value) return tried.value;
			if (tried.ok) continue;
			if (endsTheRun(tried.refusal)) this.deadEnd = tried.refusal;
			const { customer } = this.settings;
			if (request.auth === 'customer' && customer && tried.refusal.kind === 'reconnect')
				throw await customer.withNextStep(tried.refusal);
			// Once a try is in doubt, no later refusal proves that the bank did not act on it.
			throw tried.refusal.with({ inDoubt: progress.inDoubt });
		}
	}

	/** Gives the reply, or nothing when the request should go again. */
	private async tryOnce(
		request: BankRequest,
		tokens: TokenSource | undefined,
		retries: Retries,
		progress: Progress,
	): Promise<BankReply | undefined> {
		if (this.deadEnd) throw this.deadEnd;
		await this.pacer.turn();
		const token = await tokens?.get();
		if (token) this.keepSecret(token);
		const options = await this.wire.optionsFor(request, token);
		this.stopping.check();

		const quota = countsTowardsQuota(request.path) ? this.quota : undefined;
		// A request in doubt needs its answer as much as a payer does.
		const heldBack = !progress.inDoubt && quota?.holdBack(this.settings.caller ?? 'payer');
		if (heldBack) throw heldBack;
		const uncount = quota?.noteCall();
		const startedAt = performance.now();
		const answered = await attempt(async () => {
			const stopping = request.movesMoney ? undefined : this.stopping;
			return await this.accept(
				request,
				await exchange(this.http, options, this.timeoutMs, stopping),
			);
		});
		if (answered.ok) {
			this.answers++;
			quota?.noteAccepted();
			this.pacer.noteAccepted(startedAt);
			return answered.value;
		}

		let refused = answered.refusal;
		if (refused.kind === 'rateLimited') uncount?.();
		progress.inDoubt ||= request.movesMoney === true && refused.facts.inDoubt === true;
		if (refused.kind === 'expiredToken' && token && tokens?.renew && progress.mayRenew) {
			const renewed = await attempt(async () => {
				const again = await this.wire.optionsFor(request, token);
				const renewing = tokens.renew?.(token, { ...again, timeout: this.timeoutMs });
				await this.stopping.join(Promise.resolve(renewing));
			});
			if (renewed.ok) {
				progress.mayRenew = false;
				return undefined;
			}
			refused = renewed.refusal;
		} else if (request.auth === 'customer' && endsTheConsent(refused) && !isBlocked(refused)) {
			refused = refusal('reconnect', '', refused.facts);
		}

		const delay = request.neverRetry ? undefined : retries.delayAfter(refused);
		if (delay === undefined) {
			refused = refused.with({ interactionId: String(options.headers?.[INTERACTION_ID]) });
			// That code is for one voucher's ration of look-ups.
			const isOfOne = request.neverRetry || /TooManyRequests/.test(refused.facts.bankCode ?? '');
			const isLimited = refused.kind === 'rateLimited' && !isOfOne;
			throw isLimited ? this.afterLastingLimit(refused, progress, quota) : refused;
		}
		if (refused.kind === 'rateLimited') this.pacer.noteLimited(startedAt, delay);
		else await this.stopping.wait(delay);
		progress.answersBefore = this.answers;
		return undefined;
	}

	/** A limit that lets nothing through, even after all those tries, would meet every further item too. */
	private afterLastingLimit(refused: Refusal, progress: Progress, quota?: Quota): Refusal {
		const isNamed = endsTheRun(refused);
		if (!isNamed && this.answers !== progress.answersBefore) return refused;
		const retryAfterMs = quota?.noteClosed(isNamed ? refused.facts.retryAfterMs : undefined);
		const isEstimate = !isNamed && retryAfterMs;
		return (this.deadEnd = isEstimate
			? refusal('rateLimited', '', { ...refused.facts, retryAfterMs })
			: refused);
	}

	private async accept(request: BankRequest, reply: BankReply): Promise<BankReply> {
		if (reply.status >= 300 || complaintIn(reply.body)) {
			throw refusalOf(reply, (text) =>
				[...this.secrets].reduce((left, secret) => left.replaceAll(secret, '[hidden]'), text),
			);
		}
		const isHollow = request.enveloped && lacksEnvelope(reply);
		if (reply.bytes.length === 0 && !isHollow) return reply;
		const isPage = String(reply.headers['content-type']).includes('text/html');
		const isReadable = request.anyReply ? !isPage : typeof reply.body === 'object';
		if (!isReadable || isHollow) {
			const instead = isPage ? ' but a web page, perhaps from a proxy or firewall' : '';
			throw refusal('unavailable', `its answer was not data${instead}`, {
				httpStatus: reply.status,
			});
		}
		// The standard has no signatures on the token endpoint.
		const verify = request.auth === 'none' ? undefined : this.verifier;
		if (verify && !(await verify(reply.headers['x-jws-signature'], reply.bytes))) {
			throw new Refusal(
				'unreadable',
				"The answer does not carry the bank's signature",
				"Check the credential's 'Bank Public Key', and that the bank signs this product's answers.",
				{ inDoubt: true, httpStatus: reply.status },
			);
		}
		return reply;
	}

	private tokensFor({ auth }: BankRequest): TokenSource | undefined {
		if (auth === 'none' || auth === 'business') return undefined;
		if (auth === 'customer') return this.settings.customer;
		return typeof auth === 'string' ? appToken(this, auth) : auth;
	}
}

/** What one request has been through so far. */
interface Progress {
	mayRenew: boolean;
	inDoubt: boolean;
	/** How many answers the run had before this request's latest try. */
	answersBefore?: number;
}

const SIGN_IN_REFUSALS: RefusalKind[] = ['wrongSecret', 'reconnect'];

/** The standard gives a consent that has ended as a 400. */
function endsTheConsent({ kind, facts }: Refusal): boolean {
	const isEnded = /InvalidConsentStatus|Reauthenticate/i.test(facts.bankCode ?? '');
	return kind === 'expiredToken' || (kind === 'declined' && isEnded);
}

/** A list with nothing in it may lack `Data`, but not the whole envelope. */
function lacksEnvelope({ status, body }: BankReply): boolean {
	return status !== 204 && valueAt(body, 'Data', 'Links', 'Meta') === undefined;
}

function endsTheRun({ kind, facts }: Refusal): boolean {
	// A wait with no status is one of our own, and holds back only some requests.
	const isLong = facts.httpStatus !== undefined && (facts.retryAfterMs ?? 0) > LONGEST_WAIT_MS;
	return SIGN_IN_REFUSALS.includes(kind) || isLong;
}
