import type { Resource } from '../../../shared/actionNode';
import { reconcileRegister } from './reconcile.operation';
import { getRow } from './get.operation';
import { getAdvice } from './getAdvice.operation';
import { getAllRows } from './getAll.operation';
import { resolveRow } from './resolve.operation';

export const register: Resource = {
	value: 'register',
	name: 'Register',
	operations: [getAllRows, getRow, reconcileRegister, resolveRow, getAdvice],
};
