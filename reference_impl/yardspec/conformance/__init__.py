"""Testing other people's engines: the suite, the fuzzer and the protocol."""
