import { t } from '$lib/i18n/mail';
import type { Conversation } from './conversations';

export function titleOf({ kind, race }: Conversation): string {
	return kind === 'race' ? race : t(`from.${kind}`);
}
