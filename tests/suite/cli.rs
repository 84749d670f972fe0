//! Reading, printing and the command line.
