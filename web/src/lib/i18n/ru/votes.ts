import type english from '../en/votes';
import type { Translation } from '../translator';

export default {
	votes: 'Голосования',
	about:
		'Большинство игроков может поставить игру на паузу или продлить ход. Для ничьей нужно согласие всех.',
	'name.pause': 'Пауза',
	'name.resume': 'Продолжение',
	'name.extend': 'Продление хода',
	'name.draw': 'Ничья',
	'open.pause': 'Сделать паузу ({pause})?',
	'open.resume': 'Продолжить игру сейчас?',
	'open.extend': 'Продлить ход (+{extension})?',
	'open.draw': 'Закончить игру вничью?',
	'propose.pause': 'Предложить паузу',
	'propose.resume': 'Предложить продолжить',
	'propose.extend': 'Предложить продлить ход',
	'propose.draw': 'Предложить ничью',
	'effect.pause':
		'Если большинство согласится, ходы и приём приказов остановятся. Длительность паузы — {pause}, потом игра продолжится сама.',
	'effect.resume': 'Если большинство согласится, игра сразу продолжится.',
	'effect.extend': 'Если большинство согласится, срок этого хода сдвинется. Прибавка — {extension}.',
	'effect.draw':
		'Если согласятся все живые игроки, игра сразу закончится без победителя, а этот ход не будет сыгран. Отменить это нельзя.',
	propose: 'Предложить',
	agree: 'За',
	'agree.draw': 'Согласиться на ничью',
	confirm: 'Подтвердить',
	decline: 'Против',
	withdraw: 'Отозвать голос',
	tally: 'Голосов «за»: {count} из {needed}',
	for: 'За: {races}',
	against: 'Против: {races}',
	closes: 'Срок: {time}',
	'closes.withTurn': 'Срок: до конца этого хода, но не позже чем {time}'
} satisfies Translation<typeof english>;
