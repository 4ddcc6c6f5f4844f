bool ready;
