/** Presses a payment page's Pay button. `approvalUrl` is there only if a try was started. */
export async function pressPay(
	pageUrl: unknown,
): Promise<{ status: number; html: string; approvalUrl?: string }> {
	const response = await fetch(String(pageUrl), {
		method: 'POST',
		// A kept connection would be dead after a restart.
		headers: { 'content-type': 'application/x-www-form-urlencoded', connection: 'close' },
		redirect: 'manual',
	});
	const approvalUrl = response.headers.get('location') ?? undefined;
	return { status: response.status, html: await response.text(), approvalUrl };
}
