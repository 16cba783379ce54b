package dev.riskset.engine.expression;

/** What an operator or function needs of an operand, and so how a cell is read there. */
enum Use {
    /** Whatever the operand leans to. */
    ANY,
    /** The same, but a value that Spark has typed is left as it is, and the difference of two dates is an interval. */
    AS_IS,
    /** As written. */
    TEXT,
    NUMBER,
    /** A whole number of 32 bits, as the arguments of functions are. */
    WHOLE,
    /** A whole number with all its digits. */
    LONG,
    CONDITION,
    DATE,
    /** A moment, from which time elapses. */
    INSTANT,
    /** A date and the time on the clock there. */
    CLOCK;

    boolean isOpen() {
        return this == ANY || this == AS_IS;
    }
}
