/* Booleans and floats together: a thermostat with a dead band. */

bool outside(float value, float low, float high)
{
  return value < low || value > high;
}

int main()
{
  float heat;
  bool is_on;
  bool was_on;
  int switches;
  int tick;
  heat = 15.0;
  is_on = false;
  switches = 0;
  for (tick = 0; tick < 8000000; tick = tick + 1) {
    was_on = is_on;
    if (outside(heat, 19.5, 20.5)) is_on = heat < 20.0;
    if (is_on && !was_on) switches = switches + 1;
    if (is_on) heat = heat + 0.07;
    heat = heat - (heat - 5.0) * 0.002;
  }
  print(switches);
  return 0;
}
