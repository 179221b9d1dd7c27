export const PRODUCTS = [
	'authorisation',
	'subscriptions',
	'accounts',
	'customers',
	'payments',
	'refunds',
	'eft',
	'cashout',
	'verification',
	'openData',
	'wallet',
	'vas',
	'rewards',
	'businessTransactions',
	'loans',
] as const;

export type Product = (typeof PRODUCTS)[number];

/** Read on every request, so a change takes effect at once. */
export interface Settings {
	/** The app's registered redirect URLs. An empty list accepts any loopback URL. */
	redirectUrls: string[];
	/** Where payment status events go. Only loopback addresses are called. */
	webhookUrl?: string;
	/** The wait before the first of five redeliveries; it doubles each time. */
	webhookRetryMs: number;
	latencyMs: number;
	/** 0 means no limit. */
	rateLimitPerSecond: number;
	/** Calls to the Payments API, refunds included, in each hour. 0 means no limit. */
	paymentCallsPerHour: number;
	/** In rand, for a payment or a transfer. 0 means no limit. */
	largestPayment: number;
	/** What a cash voucher's mobile number must start with: '0', '0027', or '' for either. */
	voucherMobilePrefix: string;
	tokenLifetimeSeconds: number;
	/** How long a consent waits for its approval. */
	consentLifetimeSeconds: number;
	/** The bank lists `redirect_uri` among the form fields of a refresh. */
	refreshNeedsRedirectUri: boolean;
	/** 0 leaves personal transactions unpaged. On the business host it caps `pageSize`. */
	transactionPageSize: number;
	/** The status of a newly submitted payment. */
	paymentStatus: string;
	subscribedProducts: Product[];
	autoApproveWallet: boolean;
	/** In seconds. */
	walletPromptLifetime: number;
	/** How often one cash voucher order may be read by its reference. */
	cashOutPollLimit: number;
	/** A private key (PEM) that signs responses and webhooks. */
	responseSigningKey?: string;
	/** A public key (PEM) that request signatures must verify with. */
	clientPublicKey?: string;
	/** Whether `requests` is filled. Counts are kept either way. */
	logRequests: boolean;
}

export function defaultSettings(): Settings {
	return {
		redirectUrls: [],
		webhookUrl: undefined,
		webhookRetryMs: 500,
		latencyMs: 0,
		rateLimitPerSecond: 0,
		paymentCallsPerHour: 0,
		largestPayment: 0,
		voucherMobilePrefix: '',
		tokenLifetimeSeconds: 3599,
		consentLifetimeSeconds: 7 * 86_400,
		refreshNeedsRedirectUri: true,
		transactionPageSize: 0,
		paymentStatus: 'AcceptedSettlementCompleted',
		subscribedProducts: [...PRODUCTS],
		autoApproveWallet: false,
		walletPromptLifetime: 300,
		cashOutPollLimit: 15,
		responseSigningKey: undefined,
		clientPublicKey: undefined,
		logRequests: true,
	};
}
