/* Small functions that share their state through globals: a bouncing ball. */

int position;
int speed;
int bounces;
int distance;

bounce()
{
  speed = 0 - speed;
  bounces = bounces + 1;
}

advance()
{
  position = position + speed;
  distance = distance + position;
  if (position > 1000) bounce();
  else if (position < 0) bounce();
}

main()
{
  int tick;
  speed = 7;
  for (tick = 0; tick < 20000000; tick = tick + 1) advance();
  print(bounces);
  print(distance);
}
