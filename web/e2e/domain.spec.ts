import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { GameScreen } from './game/screen';
import { expect, newAddress, test } from './support/fixtures';
import { Server } from './support/server';
import { startStack } from './support/stack';

const domain = 'galaxy.test';

/** Pebble must know the ports before Galaxy starts. These lie below those that outgoing connections take. */
async function freePort(): Promise<number> {
	const server = createServer().listen(10_000 + Math.floor(Math.random() * 22_000), '127.0.0.1');
	try {
		await once(server, 'listening');
	} catch {
		return freePort();
	}
	const { port } = server.address() as AddressInfo;
	await once(server.close(), 'close');
	return port;
}

/** Runs the only authority that these tests may ask. */
async function startPebble(httpPort: number, httpsPort: number) {
	const folder = mkdtempSync(join(tmpdir(), 'galaxy-pebble-'));
	const roots = join(folder, 'roots.pem');
	const flags = ['-http-port', `${httpPort}`, '-https-port', `${httpsPort}`, '-roots', roots];
	const pebble = spawn('pebble', flags, { stdio: ['pipe', 'pipe', 'ignore'] });
	await once(pebble, 'spawn');
	const [line] = await once(createInterface(pebble.stdout), 'line');
	const announced: { directory: string; issuer_key_sha256: string } = JSON.parse(line);
	expect(announced.directory).toMatch(/^https:\/\/127\.0\.0\.1:/);
	async function stop(): Promise<void> {
		pebble.stdin.end();
		await once(pebble, 'exit');
		rmSync(folder, { recursive: true });
	}
	return { ...announced, roots, stop };
}

const stops: (() => Promise<void>)[] = [];
test.afterEach(async () => {
	for (const stop of stops.splice(0).reverse()) await stop();
});

test('a browser signs in and plays over the certificate that Pebble issued', async ({
	playwright,
	launchOptions,
	consoleErrors
}) => {
	const [httpPort, httpsPort] = [await freePort(), await freePort()];
	const pebble = await startPebble(httpPort, httpsPort);
	stops.push(pebble.stop);
	const stack = await startStack(
		[
			'--domain',
			domain,
			'--http-listen',
			`127.0.0.1:${httpPort}`,
			'--https-listen',
			`127.0.0.1:${httpsPort}`
		],
		// The probe would ask the machine's DNS for the name.
		{ GATEWAY_ACME_DIRECTORY: pebble.directory, GATEWAY_ACME_ROOTS: pebble.roots, GATEWAY_PROBE_URL: 'off' }
	);
	stops.push(stack.stop);
	const publicURL = `https://${domain}:${httpsPort}`;
	expect(stack.endpoints.public_url).toBe(publicURL);

	const browser = await playwright.chromium.launch({
		...launchOptions,
		args: [
			'--disable-gpu',
			`--host-resolver-rules=MAP ${domain} 127.0.0.1, MAP * ~NOTFOUND`,
			`--ignore-certificate-errors-spki-list=${pebble.issuer_key_sha256}`
		]
	});
	stops.push(() => browser.close());
	const page = await browser.newPage();
	consoleErrors.watch(page.context());

	const response = await page.goto(`http://${domain}:${httpPort}/login`);
	expect(response?.url()).toBe(`${publicURL}/login`);
	expect((await response?.securityDetails())?.issuer).toMatch(/^Pebble/);

	const server = new Server(stack.endpoints);
	const email = newAddress();
	await expect(page.getByText('Ask its admin for a sign-in link')).toBeVisible();
	await page.getByRole('button', { name: 'I run this server' }).click();
	await page.getByLabel('E-mail', { exact: true }).fill(email);
	const code = await server.codeAfter(email, () => page.keyboard.press('Enter'));
	await page.getByLabel('Code', { exact: true }).fill(code);
	await expect(page.getByText('which only its admin can read')).toBeVisible();
	await expect(page.getByRole('link', { name: /inbox/ })).toHaveCount(0);
	await page.keyboard.press('Enter');

	const game = new GameScreen(page);
	await game.press('Practice against bots');
	await game.openHome();
	await game.choose(game.inspector.getByLabel('Production'), /^Drive/);
	await expect(await game.endTurn()).toContainText('Turn 1');

	const doctor = ['doctor', '--data', dirname(stack.endpointsFile)];
	expect(execFileSync(process.env.GALAXY_TEST_BINARY ?? '', doctor, { encoding: 'utf8' })).toMatch(
		/✓ HTTPS +the certificate for galaxy\.test, from Pebble/
	);
});
