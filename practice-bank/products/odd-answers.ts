import type { Fault, LoggedRequest } from '../http/traffic';

/**
 * - `cancelled`, `initiationFailed`: a 2xx with that status. Nothing is booked.
 * - `maintenance`: a 200 that holds only a notice. Nothing is booked.
 * - `maintenanceAfterBooking`: the same notice, although the instruction is booked.
 * - `otherAmount`, `otherCurrency`: booked as asked, and answered as done for another sum.
 * - `possibleDuplicate`: a wallet's refusal that names no ID. Nothing is booked.
 * - `noVoucher`: a cash voucher order that made none. Nothing is booked.
 */
export const ODDITIES = [
	'cancelled',
	'initiationFailed',
	'maintenance',
	'maintenanceAfterBooking',
	'otherAmount',
	'otherCurrency',
	'possibleDuplicate',
	'noVoucher',
] as const;
export type Oddity = (typeof ODDITIES)[number];

interface Money {
	Amount: string;
	Currency: string;
}

interface Product {
	books: RegExp;
	/** Its status for an instruction that is done. Absent where its answer names no sum. */
	done?: string;
	answer(status: string, money?: Money): object;
}

const ID = '99999999';
const PAID = 'AcceptedSettlementCompleted';
const NOTICE = { message: 'We are busy with scheduled maintenance. Please try again later.' };
/** No test pays this much, so it differs from whatever was asked for. */
const OTHER_AMOUNT = '987654.32';

const PRODUCTS: Product[] = [
	{
		books: /\/instant-eft\/transfer$/,
		done: PAID,
		answer: (Status, Amount) => ({ TransactionId: ID, Status, Amount }),
	},
	{
		books: /\/pisp\/[a-z-]+(payment|order)s$/,
		done: PAID,
		answer: (Status, money) => ({
			Data: { DomesticPaymentId: ID, Status, Initiation: money && { InstructedAmount: money } },
		}),
	},
	{
		books: /\/initiate-refund$/,
		done: PAID,
		answer: (RefundStatus, money) => ({
			Data: {
				ID,
				RefundStatus,
				RefundDetails: { InterBankSettlementAmount: money?.Amount, Currency: money?.Currency },
			},
		}),
	},
	{
		books: /\/cashout\/v1\/orders$/,
		done: 'REDEEMED',
		answer: (Status, VoucherAmount) => ({
			Data: { OrderId: ID, Transactions: { Voucher: { Status, VoucherAmount } } },
		}),
	},
	{
		books: /\/cashout\/v1\/vouchers\/.+\/refunds$/,
		done: 'REFUNDED',
		answer: (Status, Amount) => ({ Data: { Voucher: { Voucher: { Code: ID, Status, Amount } } } }),
	},
	{
		books: /\/nb-wallet\/.*\/reversals\//,
		answer: (Status) => ({ TransactionId: ID, Status }),
	},
	{
		books:
			/\/nb-wallet\/.*\/(p2p-transfers|efts-out|atm-withdrawals|qrcode-payments|vas-purchases|impersonal-transactions|reservations)$/,
		done: 'COMPLETED',
		answer: (Status, money) => ({
			TransactionId: ID,
			Status,
			Amount: money?.Amount ? Number(money.Amount) : undefined,
			UnitType: money?.Currency,
		}),
	},
	{
		books: /\/nb-vas\/\w+\/purchase$/,
		done: 'SUCCESS',
		answer: (OrderStatus, money) => ({ OrderID: ID, OrderStatus, ...money }),
	},
	{
		books: /\/reward-redemption$/,
		answer: (Status) => ({ Data: { RewardRedemptionId: ID, Status } }),
	},
	{ books: /\/reward-reversal$/, answer: (Status) => ({ PurchaseOrderNumber: ID, Status }) },
];

function otherSum({ done, answer }: Product, money: Money): Fault | undefined {
	return done ? { afterBooking: true, body: answer(done, money) } : undefined;
}

/**
 * The fault that makes the bank answer this request oddly, in its own product's shape, for a fault
 * policy. Undefined where the request books nothing, or its product has no such answer.
 */
export function oddAnswer(
	{ method, path, body }: LoggedRequest,
	oddity: Oddity,
): Fault | undefined {
	const product = method === 'POST' ? PRODUCTS.find(({ books }) => books.test(path)) : undefined;
	if (!product) return undefined;
	switch (oddity) {
		case 'cancelled':
			return { body: product.answer('Cancelled') };
		case 'initiationFailed':
			return { body: product.answer('InitiationFailed') };
		case 'maintenance':
			return { body: NOTICE };
		case 'maintenanceAfterBooking':
			return { body: NOTICE, afterBooking: true };
		case 'otherAmount':
			return otherSum(product, { Amount: OTHER_AMOUNT, Currency: 'ZAR' });
		case 'otherCurrency':
			return otherSum(product, {
				Amount: /"amount":"?([\d.]+)/i.exec(body)?.[1] ?? '',
				Currency: 'USD',
			});
		case 'possibleDuplicate': {
			const description = 'Possible duplicate transaction';
			const refusal = {
				code: 'POSSIBLE_DUPLICATE',
				severity: 'LOW',
				type: 'BUSINESS',
				description,
			};
			return path.includes('/nb-wallet/') ? { status: 500, body: refusal } : undefined;
		}
		case 'noVoucher':
			return path.endsWith('/orders') ? { body: product.answer('NoVoucherCreated') } : undefined;
	}
}
