import type { INodeProperties } from 'n8n-workflow';

import { fieldsOf } from '../../../../shared/actionNode';
import type {
	FileOperation,
	Instruction,
	MoneyOperation,
} from '../../../../shared/money/instruction';
import { TRANSFER } from '../../../../shared/money/payment';
import { fieldIndex, ItemInput } from '../../../../shared/operation/input';
import { SEND_VOUCHER } from '../../../../shared/payments/vouchers';
import { transfer as walletTransfer } from '../../../../shared/wallet/transfer.operation';
import { createImportFile } from '../../importFile/create.operation';
import { createTransfer } from '../../transfer/create.operation';
import { sendVoucher } from '../../voucher/send.operation';
import { ownText, payeesText, type Run, type RunPayment } from '../run';

type Values = Record<string, unknown>;

/** A way to pay a run: an ordinary operation, and how its fields are filled in from a payment. */
export interface Method {
	label: string;
	operation: MoneyOperation | FileOperation;
	/** What the register calls its payments. */
	recordedAs: string;
	/** It pays mobile numbers, and not bank accounts. */
	isMobile?: boolean;
	values(run: Run, payment: RunPayment): Values;
}

function toAccount(run: Run, payment: RunPayment): Values {
	return {
		fromAccountHolder: run.fromAccountHolder,
		payeeName: payment.payeeName,
		payeeBranchCode: payment.to.branchCode,
		payeeAccountNumber: payment.to.number,
		'options.statementReference': payeesText(run, payment),
		'options.description': ownText(run, payment),
	};
}

/** The keys are saved in workflows and in runs. The first is the default. */
export const METHODS: Record<string, Method> = {
	importFile: {
		label: 'Import File',
		operation: createImportFile as FileOperation,
		recordedAs: TRANSFER,
		values: toAccount,
	},
	transfer: {
		label: 'Instant Transfer',
		operation: createTransfer,
		recordedAs: TRANSFER,
		values: toAccount,
	},
	voucher: {
		label: 'Cash Voucher',
		operation: sendVoucher,
		recordedAs: SEND_VOUCHER,
		isMobile: true,
		values: (_run, { payeeName, to }) => ({ recipientName: payeeName, mobileNumber: to.number }),
	},
	wallet: {
		label: 'Wallet',
		operation: {
			...walletTransfer,
			// A wallet's transfer names nobody, and the register should.
			plan: async (input, bank) => ({
				...((await walletTransfer.plan(input, bank)) as Instruction),
				payeeName: String(input.given('payeeName')),
			}),
		} satisfies MoneyOperation,
		recordedAs: 'wallet.transfer',
		isMobile: true,
		values: (run, payment) => ({
			payeeName: payment.payeeName,
			sendTo: 'mobile',
			mobileNumber: payment.to.number,
			approval: 'wait',
			'options.description': payeesText(run, payment),
		}),
	},
};

const indexes = new Map<Method, Map<string, INodeProperties>>();

function fieldsFor(method: Method): Map<string, INodeProperties> {
	if (!indexes.has(method)) indexes.set(method, fieldIndex(fieldsOf(method.operation)));
	return indexes.get(method)!;
}

/** One payment of a run, as if it were an item. Its other options are those of the Pay step. */
export class PaymentInput extends ItemInput {
	private readonly values: Values;

	constructor(
		step: ItemInput,
		method: Method,
		run: Run,
		payment: RunPayment,
		private readonly isDryRun: boolean,
	) {
		super(step.context, 0, fieldsFor(method), (words) => step.warn(words));
		this.values = {
			uniqueReference: payment.uniqueReference,
			amount: payment.cents / 100,
			fromAccountNumber: run.fromAccountNumber,
			'options.fileName': step.given('options.fileName') || `payments-${run.runId}`,
			...method.values(run, payment),
		};
	}

	given(name: string): unknown {
		return name in this.values ? this.values[name] : super.given(name);
	}

	isSafetyOn(name: string): boolean {
		return name === 'options.dryRun' ? this.isDryRun : super.isSafetyOn(name);
	}
}
