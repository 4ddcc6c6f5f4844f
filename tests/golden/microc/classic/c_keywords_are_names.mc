int break;
do(switch) { return switch + 1; }
main() { int continue; continue = 1; break = do(continue); break; print(break); }
