main() { } /* to do
