main() { } // done
