/* Each way of passing arguments prints
   something else. Try all four:
     value         10 1 1
     reference     10 2 2
     value-result  10 1 2
     name          20 2 2 */

int x;

f(a, b)
{
  a = a + 1;
  print(b);
  print(x);
}

main()
{
  x = 1;
  f(x, x * 10);
  print(x);
}
