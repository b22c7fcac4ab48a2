package diplomail

var (
	seatLeft = systemNotice{
		event: "seat.vacated", scope: scopeGame,
		english: systemWords{"A race has lost its player", "{player}, who led {race}, has left the game. A bot plays the race until someone takes it over."},
		russian: systemWords{"Раса осталась без игрока", "Игрок {player}, возглавлявший расу {race}, вышел из игры. Расой управляет бот, пока её не примет другой игрок."},
	}
	seatEmptiedByOwner = systemNotice{
		event: "seat.vacated", scope: scopeGame,
		english: systemWords{"A race has lost its player", "The owner, {by}, has removed {player}, who led {race}. A bot plays the race until someone takes it over."},
		russian: systemWords{"Раса осталась без игрока", "Владелец игры {by} исключил игрока {player}, возглавлявшего расу {race}. Расой управляет бот, пока её не примет другой игрок."},
	}
	seatEmptiedByAdmin = systemNotice{
		event: "seat.vacated", scope: scopeGame,
		english: systemWords{"A race has lost its player", "An administrator has removed {player}, who led {race}. A bot plays the race until someone takes it over."},
		russian: systemWords{"Раса осталась без игрока", "Администратор исключил игрока {player}, возглавлявшего расу {race}. Расой управляет бот, пока её не примет другой игрок."},
	}
	seatAbandoned = systemNotice{
		event: "seat.vacated", scope: scopeGame,
		english: systemWords{"A race has lost its player", "The account of the player who led {race} is closed. A bot plays the race until someone takes it over."},
		russian: systemWords{"Раса осталась без игрока", "Учётная запись игрока, возглавлявшего расу {race}, закрыта. Расой управляет бот, пока её не примет другой игрок."},
	}
	seatTaken = systemNotice{
		event: "seat.taken", scope: scopeGame,
		english: systemWords{"A race has a new player", "{player} now leads {race}, at the invitation of the owner, {by}."},
		russian: systemWords{"У расы новый игрок", "Расу {race} теперь возглавляет игрок {player}. Его пригласил владелец игры {by}."},
	}
	seatTakenFromList = systemNotice{
		event: "seat.taken", scope: scopeGame,
		english: systemWords{"A race has a new player", "{player} has taken the vacant seat of {race}, from the list of open games."},
		russian: systemWords{"У расы новый игрок", "Расу {race} теперь возглавляет игрок {player}: свободное место было в списке открытых игр."},
	}
	ownerHandedOver = systemNotice{
		event: "owner.changed", scope: scopeGame,
		english: systemWords{"The game has a new owner", "{by} has handed the game over to {player}, who leads {race}."},
		russian: systemWords{"У игры новый владелец", "Владелец {by} передал игру игроку {player}, который возглавляет расу {race}."},
	}
	ownerAppointed = systemNotice{
		event: "owner.changed", scope: scopeGame,
		english: systemWords{"The game has a new owner", "An administrator has handed the game over to {player}, who leads {race}."},
		russian: systemWords{"У игры новый владелец", "Администратор передал игру игроку {player}, который возглавляет расу {race}."},
	}
	ownerInherited = systemNotice{
		event: "owner.changed", scope: scopeGame,
		english: systemWords{"The game has a new owner", "The owner is gone, so the game has passed to {player}, who leads {race}."},
		russian: systemWords{"У игры новый владелец", "Прежнего владельца больше нет, поэтому игра перешла к игроку {player}, который возглавляет расу {race}."},
	}
)
