/* Always decimal. /* Comments do not nest. */
main() { print(007); print(010); print(4611686018427387903); }
