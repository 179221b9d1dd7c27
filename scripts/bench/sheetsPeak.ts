import { readFileSync } from 'node:fs';
import { readPaymentList } from '../../nodes/NedbankBooks/actions/paymentList/read.operation';
import { Input, type ItemInput } from '../../nodes/shared/operation/input';

/* Reads one payment list in a process of its own, and prints how far that raised its memory. */

const defaults: Record<string, unknown> = { options: {}, simplify: true };
const input = new Input({ parameter: (name) => defaults[name], warn: console.error }, new Map());
const before = process.resourceUsage().maxRSS;
void Promise.resolve(readPaymentList.read(readFileSync(process.argv[2]), input as ItemInput)).then(
	({ length }) =>
		console.log(
			JSON.stringify({ good: length, kilobytes: process.resourceUsage().maxRSS - before }),
		),
);
