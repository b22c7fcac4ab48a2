import { startPushService } from './push-service';
import { Server } from './server';
import { startStack } from './stack';
import { startTranslator } from './translator';

/** A game's seed is secret and random. Fixing it in the database makes every run play the same galaxy. */
const fixSeeds = `
	CREATE FUNCTION fix_seed() RETURNS trigger LANGUAGE plpgsql AS
	$$ BEGIN NEW.seed := sha256('browser tests'); RETURN NEW; END $$;
	CREATE TRIGGER fix_seed BEFORE INSERT ON runtime_records FOR EACH ROW EXECUTE FUNCTION fix_seed()`;

/** Starts one stack for the whole run, unless GALAXY_TEST_ENDPOINTS names the endpoints.json of a running one. */
export default async function globalSetup(): Promise<(() => Promise<void>) | undefined> {
	if (process.env.GALAXY_TEST_ENDPOINTS) return undefined;
	const translator = await startTranslator();
	const pushService = await startPushService();
	process.env.GALAXY_TEST_PUSH_SERVICE = pushService.url;
	const stack = await startStack(['--dev-oidc'], {
		BACKEND_DIPLOMAIL_TRANSLATOR_URL: translator.url,
		BACKEND_WEB_PUSH_HOSTS: new URL(pushService.url).host
	});
	new Server(stack.endpoints).sql(fixSeeds);
	process.env.GALAXY_TEST_ENDPOINTS = stack.endpointsFile;
	return () => stack.stop().finally(translator.stop).finally(pushService.stop);
}
