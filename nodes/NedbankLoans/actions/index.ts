import type { Resource } from '../../shared/actionNode';
import { application } from './application/Application.resource';
import { loan } from './loan/Loan.resource';

export const resources: Resource[] = [application, loan];
