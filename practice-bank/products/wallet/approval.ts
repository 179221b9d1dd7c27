import type { Prompt } from '../../core/bank';
import {
	awaitsApproval,
	consentMismatch,
	hasEnded,
	requirePermission,
	requireStatus,
	setConsentStatus,
	tooOldToApprove,
	type Consent,
} from '../../core/consents';
import { promptStatus } from '../../core/prompts';
import { found, Refusal } from '../../core/refusal';
import { object, oneOf, text } from '../../core/rules';
import { issueToken } from '../../core/tokens';
import { DAY_MS } from '../../core/values';
import { json, route, type Call, type Route } from '../../http/route';
import { LIGHT, pendingAnswer, WALLET, type Wallets } from './wallets';

const PATH = `${WALLET}/identity/customer/approve`;
const SUBSCRIPTION = 'x-nb-subscription-id';
const POLL_HEADERS = [
	SUBSCRIPTION,
	'callback-id',
	'wallet-id',
	'redirect_uri',
	'grant_type',
	'scope',
];
const SCOPE = 'openid,ias,bcustomers,wallet,onboarding';
const grantType = oneOf('urn:ietf:params:oauth:grant-type:jwt-bearer', 'refresh_token');
const startRequest = object({ Message: text(), Channel: text(), WalletID: text() });

/** How a wallet's heavy token is had: ask the owner, then poll. */
export function approvalRoutes(wallets: Wallets): Route[] {
	const { bank } = wallets;
	const prompts = new Map<Consent, Prompt>();
	const firstCollected = new Map<Consent, number>();

	function subscription(call: Call, walletId: string): Consent {
		const { id } = wallets.named(call).account;
		const consent = bank.consents.get(call.header(SUBSCRIPTION));
		const intent = found(consent?.type === 'wallet' ? consent : undefined, 'Subscription', 400);
		if (intent.data.WalletId !== id || walletId !== id) throw consentMismatch('The wallet');
		if (hasEnded(bank, intent) || (!prompts.has(intent) && tooOldToApprove(bank, intent))) {
			throw new Refusal(
				403,
				'SUBSCRIPTION_ENDED',
				'The subscription has expired or has been revoked',
			);
		}
		return intent;
	}

	function start(call: Call): object {
		const { Message, WalletID } = call.body(startRequest);
		const consent = subscription(call, WalletID);
		requireStatus(consent, 'AwaitingAuthorisation');
		const earlier = prompts.get(consent);
		if (earlier && promptStatus(bank, earlier) === 'PENDING') return pendingAnswer(earlier);
		consent.expiresAt = Math.min(consent.expiresAt, consent.createdAt + 30 * DAY_MS);
		wallets.named(call).consents.add(consent);
		const prompt = wallets.ask(`${consent.description} Its message: ${Message}`, (approved) => {
			if (awaitsApproval(consent))
				setConsentStatus(bank, consent, approved ? 'Authorised' : 'Rejected');
		});
		prompts.set(consent, prompt);
		return pendingAnswer(prompt);
	}

	/** If the first grant went on giving tokens to read with, the bank would need no refresh. */
	function checkNeedsNoRefresh(consent: Consent): void {
		if (!consent.permissions.includes('ReadBalance')) return;
		const since = firstCollected.get(consent) ?? bank.now();
		firstCollected.set(consent, since);
		if (bank.now() - since > DAY_MS / 24)
			throw new Refusal(400, 'GRANT_EXPIRED', 'The approval must be refreshed');
	}

	function poll(call: Call): object {
		const consent = subscription(call, call.header('wallet-id'));
		const prompt = prompts.get(consent);
		if (prompt?.id !== call.header('callback-id')) throw consentMismatch('callback-id');
		oneOf(SCOPE)(call.header('scope'), 'scope');
		const isRefresh = grantType(call.header('grant_type'), 'grant_type') === 'refresh_token';
		if (isRefresh) {
			requirePermission(consent, 'ReadBalance');
			requireStatus(consent, 'Authorised');
		}
		const status = promptStatus(bank, prompt);
		if (status !== 'APPROVED') return { CallbackId: prompt.id, Status: status };
		if (!isRefresh) checkNeedsNoRefresh(consent);
		const token = issueToken(bank, SCOPE, consent);
		if (isRefresh) wallets.refreshedTokens.add(token.access_token);
		return { ...token, refresh_token: '' };
	}

	return [
		route(`POST ${PATH}`, { ...LIGHT, headers: [SUBSCRIPTION] }, (call) => json(start(call))),
		route(`GET ${PATH}`, { ...LIGHT, headers: POLL_HEADERS }, (call) => json(poll(call))),
	];
}
