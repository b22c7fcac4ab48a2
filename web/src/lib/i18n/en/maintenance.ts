export default {
	title: 'The server is closed for maintenance.',
	text: 'You can look around, but nothing can be changed. No turn runs, and a deadline that this takes away gets a new date.',
	inGame: 'No turn runs. Your commands wait on this device, and are sent when it ends.',
	note: 'From the admin: {note}'
};
