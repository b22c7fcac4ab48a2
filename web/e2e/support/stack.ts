import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

const startWithinMs = 150_000;

export interface Endpoints {
	gateway: string;
	public_url?: string;
	api: string;
	mailbox: string;
	database_url: string;
	admin_username: string;
	admin_password: string;
}

export interface Stack {
	endpointsFile: string;
	endpoints: Endpoints;
	stop(): Promise<void>;
}

export function readEndpoints(file: string): Endpoints {
	return JSON.parse(readFileSync(file, 'utf8'));
}

/** Runs a real `galaxy up` in a temporary folder, on free loopback ports. */
export async function startStack(
	flags: string[] = [],
	settings: Record<string, string> = {}
): Promise<Stack> {
	const binary = process.env.GALAXY_TEST_BINARY;
	if (!binary) throw new Error('Set GALAXY_TEST_BINARY to the path of a built galaxy.');

	const folder = mkdtempSync(join(tmpdir(), 'galaxy-e2e-'));
	// Under root, Postgres runs as another user, who must be able to reach the data.
	chmodSync(folder, 0o755);
	const data = join(folder, 'data');
	const child = spawn(binary, ['up', '--data', data, '--listen', '127.0.0.1:0', ...flags], {
		// Every test player comes from the same address.
		env: { ...process.env, GATEWAY_RATE_LIMIT_SCALE: '1000', ...settings }
	});
	let output = '';
	for (const stream of [child.stdout, child.stderr]) {
		stream.on('data', (chunk) => (output = (output + chunk).slice(-8000)));
	}
	const exited = once(child, 'exit');

	async function stop(): Promise<void> {
		child.kill('SIGTERM');
		await exited;
		rmSync(folder, { recursive: true, force: true });
	}

	const endpointsFile = join(data, 'endpoints.json');
	const deadline = Date.now() + startWithinMs;
	while (!existsSync(endpointsFile)) {
		if (child.exitCode !== null || Date.now() > deadline) {
			await stop();
			throw new Error(`galaxy up did not become ready:\n${output}`);
		}
		await pause(100);
	}
	return { endpointsFile, endpoints: readEndpoints(endpointsFile), stop };
}
