/* Mutual recursion: Hofstadter's female and male sequences. */

female(n)
{
  if (n == 0) return 1;
  return n - male(female(n - 1));
}

male(n)
{
  if (n == 0) return 0;
  return n - female(male(n - 1));
}

main()
{
  print(female(125));
  print(male(125));
}
