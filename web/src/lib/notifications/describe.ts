import { formatDate, formatDateTime } from '$lib/i18n/format';
import { t } from '$lib/i18n/notifications';
import type { PushEvent } from '$lib/stream/events';
import type { IconName } from '$lib/ui/icons';

export interface Description {
	text: string;
	icon: IconName;
	href: string;
}

/** Each kind's icon and link; `~` stands for the game's page. */
const kinds = {
	'lobby.invite.received': ['users', '/lobby'],
	'lobby.invite.revoked': ['close', '/lobby'],
	'lobby.application.approved': ['check', '~'],
	'lobby.application.rejected': ['close', '/lobby'],
	'lobby.membership.removed': ['signOut', '~/mail'],
	'lobby.membership.blocked': ['signOut', '~/mail'],
	'lobby.race_name.pending': ['trophy', '/account'],
	'lobby.race_name.registered': ['trophy', '/account'],
	'lobby.race_name.expired': ['clock', '/account'],
	'game.started': ['flag', '~/play'],
	'game.turn.ready': ['planet', '~/play'],
	'game.turn.reminder': ['clock', '~/play'],
	'game.deadline.moved': ['clock', '~'],
	'game.schedule.changed': ['clock', '~'],
	'game.deadline.missed': ['alert', '~/play'],
	'game.bot.stepped_in': ['bot', '~/play'],
	'game.removal.near': ['alert', '~/play'],
	'game.over_budget': ['alert', '~'],
	'lobby.game.inherited': ['key', '~'],
	'game.paused': ['pause', '~'],
	'game.vote.opened': ['users', '~'],
	'game.finished': ['trophy', '~'],
	'diplomail.message.received': ['mail', '~/mail']
} as const satisfies Record<string, [IconName, string]>;

const isKnown = (type: string): type is keyof typeof kinds => Object.hasOwn(kinds, type);

/** An event in the player's words, or nothing for a kind that is not meant for them to read. */
export function describe({ type, payload }: PushEvent): Description | undefined {
	if (!isKnown(type)) return undefined;
	const [icon, path] = kinds[type];
	let key: Parameters<typeof t>[0] = type;
	if (type === 'lobby.membership.removed' && payload.reason === 'left') key = 'left';
	if (type === 'diplomail.message.received' && !payload.race_name) key = 'notice';
	const motion = `motion.${payload.reason}`;
	const text = t(key, {
		motion: t(t.has(motion) ? motion : 'motion.other'),
		game: payload.game_name ?? t('someGame'),
		race: payload.race_name ?? '',
		turn: payload.turn ?? 0,
		left: payload.turns_left ?? 0,
		deadline: payload.next_turn_at ? formatDateTime(payload.next_turn_at) : '',
		expiry: payload.expires_at ? formatDate(payload.expires_at) : ''
	});
	const needsGame = path.startsWith('~') && !payload.game_id;
	return { text, icon, href: needsGame ? '/lobby' : path.replace('~', `/games/${payload.game_id}`) };
}
