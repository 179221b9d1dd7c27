export const APPLICATION = {
	amount: 'R1 999',
	idNumber: '000101 0000 089',
	mobileNumber: '+27 82 000 0055',
	merchantName: 'Protea Furniture',
	returnUrl: 'http://127.0.0.1/thanks',
};
