#include <stdio.h>

static long position, speed, bounces, distance;

static void bounce(void) {
  speed = -speed;
  bounces++;
}

static void advance(void) {
  position += speed;
  distance += position;
  if (position > 1000) bounce();
  else if (position < 0) bounce();
}

int main(void) {
  speed = 7;
  for (long tick = 0; tick < 20000000; tick++) advance();
  printf("%ld\n%ld\n", bounces, distance);
}
