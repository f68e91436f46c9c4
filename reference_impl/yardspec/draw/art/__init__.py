"""How a scene looks, as shapes that every way of drawing but the terminal shares."""
