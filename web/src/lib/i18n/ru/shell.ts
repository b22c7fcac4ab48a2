import type english from '../en/shell';
import type { Translation } from '../translator';

export default {
	skip: 'Перейти к содержимому',
	navigation: 'Основная навигация',
	lobby: 'Лобби',
	notifications: 'Уведомления',
	account: 'Учётная запись',
	signOut: 'Выйти',
	signOutFailed: 'Выйти не удалось. {cause}',
	unseen: '(есть новые)'
} satisfies Translation<typeof english>;
