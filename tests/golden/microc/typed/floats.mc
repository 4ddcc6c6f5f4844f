int main()
{
  printf(3.); printf(100000.0); printf(1000000.0); printf(0.0000123456789); printf(-0.0);
  printf(1.0 / 0.0); printf(-1.0 / 0.0); printf(0.0 / 0.0); printf(1.5e+2); printf(2.5E-1);
  printf(999999.5); printf(0.0001); printf(100000.5); printf(100001.5); printf(4.9e-324);
}
