import { startStack } from './stack';
import { startTranslator } from './translator';

/** Starts one stack for the whole run, unless GALAXY_TEST_ENDPOINTS names the endpoints.json of a running one. */
export default async function globalSetup(): Promise<(() => Promise<void>) | undefined> {
	if (process.env.GALAXY_TEST_ENDPOINTS) return undefined;
	const translator = await startTranslator();
	const stack = await startStack(['--dev-oidc'], { BACKEND_DIPLOMAIL_TRANSLATOR_URL: translator.url });
	process.env.GALAXY_TEST_ENDPOINTS = stack.endpointsFile;
	return () => stack.stop().finally(translator.stop);
}
