import { startStack } from './stack';

/** Starts one stack for the whole run, unless GALAXY_TEST_ENDPOINTS names the endpoints.json of a running one. */
export default async function globalSetup(): Promise<(() => Promise<void>) | undefined> {
	if (process.env.GALAXY_TEST_ENDPOINTS) return undefined;
	const stack = await startStack(['--dev-oidc']);
	process.env.GALAXY_TEST_ENDPOINTS = stack.endpointsFile;
	return stack.stop;
}
