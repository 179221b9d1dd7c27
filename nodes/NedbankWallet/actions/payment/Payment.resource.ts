import type { Resource } from '../../../shared/actionNode';
import { getQrCode } from './getQrCode.operation';
import { payImpersonal } from './payImpersonal.operation';
import { payQrCode } from './payQrCode.operation';
import { purchase } from './purchase.operation';
import { reverse } from './reverse.operation';
import { sendEft } from './sendEft.operation';
import { transfer } from '../../../shared/wallet/transfer.operation';
import { withdraw } from './withdraw.operation';

export const payment: Resource = {
	value: 'payment',
	name: 'Payment',
	operations: [transfer, sendEft, withdraw, getQrCode, payQrCode, purchase, payImpersonal, reverse],
};
