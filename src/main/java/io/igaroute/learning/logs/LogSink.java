package io.igaroute.learning.logs;

/** Takes what the reader of one file finds, in the file's order. */
interface LogSink {
    /** Takes a trip of which only the two ends are known. */
    void ends(Fix start, Fix end);

    /** Takes a fix. */
    void fix(TraceId id, Fix fix);

    /** Moves the fixes of one id to another, for an id that a JSON object gives after its list of fixes. */
    void rename(TraceId from, TraceId to);

    /** Tells the columns of the rows that follow. */
    void columns(LogColumns columns);
}
