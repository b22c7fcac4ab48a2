export default {
	title: 'Battle at {planet}',
	scene: 'The fleets around {planet}. The protocol below tells the same in words.',
	left: '{left} of {ships}',
	play: 'Play',
	pause: 'Pause',
	rewind: 'Rewind',
	stepBack: 'Previous shot',
	stepForward: 'Next shot',
	speed: 'Speed',
	timeline: 'Moment of the battle',
	opening: 'Before the battle',
	position: 'Shot {shot} of {shots}',
	outcome: 'Battle over',
	protocol: 'Battle protocol',
	destroyed: '{attacker} fires on {defender}: destroyed',
	survived: '{attacker} fires on {defender}: shields hold',
	earlier: 'Earlier shots',
	later: 'Later shots',
	noShots: 'No shots were recorded.',
	truncated: {
		one: 'The fight went on past this record, and {count} more ship was destroyed.',
		other: 'The fight went on past this record, and {count} more ships were destroyed.'
	}
};
