import { KINDS, type Kind } from '../../shared/payments/kinds';
import type { Call } from '../Call';

/** The kinds under which we know a payment's ID. None for a stranger. */
export async function knownKinds({ history }: Call, id: string): Promise<Kind[]> {
	return KINDS.filter(({ name }) => history.knows(name, id));
}
