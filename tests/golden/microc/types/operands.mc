void v() { }
int main()
{
  1 + 1.0;
  true + true;
  true < false;
  -true;
  1 && 2;
  !1;
  v() == v();
}
