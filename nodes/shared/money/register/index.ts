import type { IAllExecuteFunctions } from 'n8n-workflow';

import type { App } from '../../transport/app';
import type { MoneyRecord } from '../record';
import { RegisterRecord } from './record';
import { registerOf } from './Register';

/** The register as a record for the money rules. Undefined where the credential has none. */
export function registerFor(context: IAllExecuteFunctions, app: App): MoneyRecord | undefined {
	const register = registerOf(context, app);
	return register && new RegisterRecord(register);
}
