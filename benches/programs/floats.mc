/* Floating point: the total escape time of a grid over the Mandelbrot set. */

int escape(float cx, float cy)
{
  float x;
  float y;
  float next;
  int turns;
  x = 0.0;
  y = 0.0;
  for (turns = 0; turns < 200 && x * x + y * y <= 4.0; turns = turns + 1) {
    next = x * x - y * y + cx;
    y = 2.0 * x * y + cy;
    x = next;
  }
  return turns;
}

int main()
{
  float cx;
  float cy;
  int total;
  total = 0;
  for (cy = -1.0; cy < 1.0; cy = cy + 0.00390625)
    for (cx = -2.0; cx < 0.5; cx = cx + 0.00390625) total = total + escape(cx, cy);
  print(total);
  return 0;
}
