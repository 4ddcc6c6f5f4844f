mian() { }
