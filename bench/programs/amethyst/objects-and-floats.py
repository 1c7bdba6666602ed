class Vector:
    def __init__(self, x, y):
        self.x = x
        self.y = y
    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y)
    def scaled(self, factor):
        return Vector(self.x * factor, self.y * factor)

class Body:
    def __init__(self, x, y):
        self.place = Vector(x, y)
        self.speed = Vector(y / 7, x / 9)
        self.bounces = 0
    def move(self, time):
        self.place = self.place + self.speed.scaled(time)
        if abs(self.place.x) > 50.0 or abs(self.place.y) > 50.0:
            self.bounce()

class Ball(Body):
    def bounce(self):
        self.speed = self.speed.scaled(-1.0)
        self.bounces += 1

balls = [Ball(i % 40 + 0.5, i // 3 + 0.25) for i in range(100)]
for tick in range(8000):
    for ball in balls:
        ball.move(0.5)
print(sum([ball.bounces for ball in balls]))
