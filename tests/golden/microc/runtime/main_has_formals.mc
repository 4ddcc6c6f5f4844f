main(argc) { }
