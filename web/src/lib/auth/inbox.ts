import type { RuntimeConfig } from '$lib/api/config';

const loopback = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Whether the server keeps its mail in a local inbox that a visitor of this host cannot open. */
export function keepsMailToItself(config: Partial<RuntimeConfig>, host: string): boolean {
	if (!config.mailbox_url) return !!config.no_mail;
	return loopback.test(new URL(config.mailbox_url).hostname) && !loopback.test(host);
}
