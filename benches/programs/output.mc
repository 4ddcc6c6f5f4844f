/* A million lines of output. */

main()
{
  int i;
  for (i = 0; i < 1000000; i = i + 1) print(i * 7);
}
