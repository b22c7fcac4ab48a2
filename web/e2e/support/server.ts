import { expect } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import type { Endpoints } from './stack';

export interface Mail {
	subject: string;
	text: string;
}

/** The parts of a stack that a player's browser does not reach: its inbox, admin API and database. */
export class Server {
	constructor(readonly endpoints: Endpoints) {}

	/** Newest first. */
	async mailTo(address: string): Promise<Mail[]> {
		const response = await fetch(`${this.endpoints.mailbox}/messages?to=${encodeURIComponent(address)}`);
		return (await response.json()).items;
	}

	/** Runs the step that asks for a sign-in code, and returns the code that then arrives. */
	async codeAfter(address: string, ask: () => Promise<void>): Promise<string> {
		const codes = async (): Promise<string[]> =>
			(await this.mailTo(address)).flatMap(({ text }) => text.match(/(?<![\w-])\d{6}(?![\w-])/)?.[0] ?? []);
		const before = (await codes()).length;
		await ask();
		await expect.poll(async () => (await codes()).length, { intervals: [100] }).toBeGreaterThan(before);
		return (await codes())[0];
	}

	async admin(method: string, path: string, body?: object) {
		const { api, admin_username, admin_password } = this.endpoints;
		const response = await fetch(`${api}/api/v1/admin${path}`, {
			method,
			headers: {
				Authorization: `Basic ${btoa(`${admin_username}:${admin_password}`)}`,
				'Content-Type': 'application/json'
			},
			body: body && JSON.stringify(body)
		});
		const text = await response.text();
		expect(response.ok, `${method} ${path}: ${text}`).toBe(true);
		return JSON.parse(text || '{}');
	}

	/** Sets a scene that play cannot reach quickly. */
	sql(statement: string): void {
		execFileSync('psql', ['--no-psqlrc', '--command', statement, this.endpoints.database_url]);
	}

	async forceTurn(gameId: string): Promise<void> {
		await this.admin('POST', `/runtimes/${gameId}/force-next-turn`);
	}
}
