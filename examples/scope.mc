/* microc: --scope dynamic */
/* show sees the n of its caller, and
   prints 2. With static scope it prints
   the global. */

int n;

show()
{
  print(n);
}

inner(n)
{
  show();
}

main()
{
  n = 1;
  inner(2);
}
