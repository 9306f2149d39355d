#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| stepmap::fuzzing::to_arm(bytes));
