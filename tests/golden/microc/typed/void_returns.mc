void hello() { print(1); return; }
void relay() { return hello(); }
void main() { relay(); }
