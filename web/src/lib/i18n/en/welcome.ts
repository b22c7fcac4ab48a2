export default {
	picture:
		'The star map of a game in progress: your planets and your rivals’, and the ships that fly between them.',
	about: 'About the game',
	'empire.title': 'Build an empire',
	'empire.text':
		'Found colonies, research, and draw every ship yourself. You see only as far as your scouts fly.',
	'pace.title': 'Play when it suits you',
	'pace.text':
		'A turn comes every few minutes or once a day, and all orders are played together. Being quick or always online wins nothing.',
	'people.title': 'Win by war or by word',
	'people.text':
		'Write letters, make peace and gather votes: an alliance can win together. Practise against bots, invite friends or join an open game.',
	readRules: 'Read the rules',
	rules: 'The rules',
	'rules.text': 'All that you need for a first game. In a game, the same is under Help.',
	play: 'Play'
};
