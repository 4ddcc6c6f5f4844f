/* Square roots by Newton's method, in typed MicroC. */

bool is_close(float a, float b)
{
  return a - b < 1.0e-12 && b - a < 1.0e-12;
}

float root(float x)
{
  float guess;
  guess = x;
  while (!is_close(guess, x / guess)) guess = (guess + x / guess) / 2.0;
  return guess;
}

int main()
{
  printf(root(2.0));
  printf(root(144.0));
  return 0;
}
