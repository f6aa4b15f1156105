// game
