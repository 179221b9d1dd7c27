import type { Resource } from '../../../shared/actionNode';
import { confirmPayee } from './confirm.operation';

export const payee: Resource = { value: 'payee', name: 'Payee', operations: [confirmPayee] };
