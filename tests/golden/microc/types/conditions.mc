int main()
{
  if (1) { }
  while (1.0) { }
  for (; 0;) { }
}
