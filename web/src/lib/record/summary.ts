import type { Answer } from '$lib/api/types';
import { t } from '$lib/i18n/record';

/** A record in one line, beside a member's name. Among friends an empty one is not worth a word. */
export function summary(record: Answer<'user.record.get'>, amongStrangers: boolean): string {
	const { rating, reliability, finished, won, abandoned } = record;
	const parts = [
		rating !== undefined && t('line.rating', { rating }),
		reliability !== undefined && t('line.reliability', { percent: reliability }),
		finished > 0 && t('line.games', { won, count: finished }),
		abandoned > 0 && t('line.abandoned', { count: abandoned })
	];
	const line = parts.flatMap((part) => (part ? part.replaceAll(' ', '\u00a0') : [])).join('\u00a0· ');
	if (!line) return amongStrangers ? t('newcomer') : '';
	return line.charAt(0).toUpperCase() + line.slice(1);
}
