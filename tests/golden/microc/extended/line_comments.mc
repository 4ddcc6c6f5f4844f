// A comment takes the rest of its line. /* This opens nothing.
int main()
{
  print(6 //* This is no division. */ 2
  );
  return 0;
} // The last line needs no end.
