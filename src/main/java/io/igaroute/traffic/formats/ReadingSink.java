package io.igaroute.traffic.formats;

import io.igaroute.traffic.Reading;

/** Takes the rows of one input, in their order. */
public interface ReadingSink {
    void accept(Reading reading, long line);

    /** What tells the following rows from others on their line, to end each remark on them. */
    default void label(String label) {}

    /** False where only places and times count, and any other cell is ignored. */
    default boolean wantsValues() {
        return true;
    }

    /** The input holds nothing, not even an empty list or a header. */
    default void blank() {}

    /** A sound row that cannot become a reading. It is listed, and the others still count. */
    default void skip(long line, String reason) {}
}
