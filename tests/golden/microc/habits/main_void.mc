main(void) { }
