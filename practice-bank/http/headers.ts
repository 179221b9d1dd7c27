export const FINANCIAL_ID = 'x-fapi-financial-id';
export const INTERACTION_ID = 'x-fapi-interaction-id';
export const IDEMPOTENCY_KEY = 'x-idempotency-key';
export const SIGNATURE = 'x-jws-signature';
