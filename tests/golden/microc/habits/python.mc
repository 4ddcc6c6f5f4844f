def main()
{
  if (x > 1 and not done) print x;
  if (x == 1) { print(1); } elif (x == 2) { print(2); } else { print(3); }
}
