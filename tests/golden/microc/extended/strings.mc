string empty;
string greeting = "hello";

string choose(bool is_first, string first, string second) { return is_first ? first : second; }

int main()
{
  string s = "a\t\"b\"\\";
  prints(s);
  prints(empty);
  prints(choose(false, s, "%d"));
  prints(greeting);
  return 0;
}
